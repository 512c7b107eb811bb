// Reads the claim and the steps of its proof. The last step shows that no common subsequence has
// `target_` symbols.
#include "checker.hpp"

#include "pass.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace lcsdd::check {
namespace {

class Checker {
 public:
  Checker(const std::string& path, const Limits& limits) : in_(path), meter_(limits) {}

  Claim read_claim() {
    in_.expect("lcsdd-certificate");
    in_.require(in_.number() == 1, "this checker reads version 1");
    Claim claim;
    in_.expect("strings");
    for (int count = in_.number(); count > 0; --count) claim.strings.push_back(read_word(claim));
    in_.require(!claim.strings.empty(), "there is no string");
    in_.expect("solution");
    const Word solution = read_word(claim);
    for (const Word& string : claim.strings) {
      std::size_t matched = 0;
      for (const int letter : string)
        matched += matched < solution.size() && solution[matched] == letter ? 1 : 0;
      in_.require(matched == solution.size(), "the solution is not a subsequence of each string");
    }
    in_.expect("bound");
    claim.lower_bound = static_cast<int>(solution.size());
    claim.upper_bound = in_.number();
    in_.require(claim.lower_bound <= claim.upper_bound, "the solution is longer than the bound");
    strings_ = claim.strings;
    letters_ = static_cast<int>(claim.letters.size());
    target_ = claim.upper_bound + 1;
    return claim;
  }

  void check_proof() {
    std::string step = in_.word();
    for (; reduce(step); step = in_.word()) continue;
    for (; step == "table"; step = in_.word()) compile(true);
    in_.require(step == "counts" || step == "pair" || step == "enumerate" || step == "pass",
                "expected a rule");
    const bool holds = step == "counts"      ? letter_counts() < target_
                       : step == "pair"      ? !has_common_word()
                       : step == "enumerate" ? !enumerate()
                                             : compile(false);
    in_.require(holds, "the rule " + step + " does not prove the bound");
    in_.require(in_.word().empty(), "more follows the proof");
  }

 private:
  Word read_word(Claim& claim) {
    Word word;
    // It is copied a few times, and each position may get a label.
    constexpr std::size_t overhead = 200;
    meter_.hold(overhead);
    for (int length = in_.number(); length > 0; --length) {
      const std::string& name = in_.word();
      in_.require(!name.empty(), "the file ends within a string");
      const auto [entry, is_new] = numbers_.try_emplace(name, numbers_.size());
      meter_.hold(6 * sizeof(int) + (is_new ? overhead + 2 * name.size() : 0));
      if (is_new) claim.letters.push_back(name);
      word.push_back(entry->second);
    }
    return word;
  }

  /// Ascending numbers below `end`, after their count.
  std::vector<int> read_indices(std::ptrdiff_t end) {
    std::vector<int> indices(in_.number(end));
    for (int& index : indices) index = in_.number(end - 1);
    in_.require(std::ranges::adjacent_find(indices, std::greater_equal()) == indices.end(),
                "the numbers do not ascend");
    return indices;
  }

  /// Replaces the strings and the target by ones whose proof is enough.
  /// @returns whether the step is such a reduction.
  bool reduce(const std::string& step) {
    if (step == "select") {
      std::vector<Word> chosen;
      for (const int index : read_indices(std::ssize(strings_))) chosen.push_back(strings_[index]);
      in_.require(!chosen.empty(), "no string is selected");
      strings_ = std::move(chosen);
    } else if (step == "reverse") {
      for (Word& string : strings_) std::ranges::reverse(string);
    } else if (step == "shared") {
      keep_shared_letters();
    } else if (step == "strip") {
      const int count = in_.number(target_ - 1);
      for (Word& string : strings_) {
        string.erase(string.begin(),
                     string.begin() + std::min<std::ptrdiff_t>(count, std::ssize(string)));
      }
      target_ -= count;
    } else {
      return false;
    }
    return true;
  }

  /// For each letter, the fewest times that a string has it.
  [[nodiscard]] std::vector<int> least_counts() const {
    std::vector<int> least(letters_, nowhere);
    for (const Word& string : strings_) {
      std::vector<int> counts(letters_);
      for (const int letter : string) ++counts[letter];
      merge(least.data(), counts.data(), least.size());
    }
    return least;
  }

  [[nodiscard]] int letter_counts() const {
    const std::vector<int> least = least_counts();
    return std::reduce(least.begin(), least.end());
  }

  void keep_shared_letters() {
    std::vector<int> numbers = least_counts();
    letters_ = 0;
    for (int& number : numbers) number = number > 0 ? letters_++ : -1;
    for (Word& string : strings_) {
      for (int& letter : string) letter = numbers[letter];
      std::erase(string, -1);
    }
  }

  bool has_common_word() {
    in_.require(strings_.size() == 2, "the rule pair takes two strings");
    return PairTable(strings_[0], strings_[1], target_, nowhere, meter_)
        .has_room(nowhere, nowhere, target_);
  }

  bool enumerate() {
    const int levels = in_.number(target_);
    std::vector<int> all(strings_.size());
    std::iota(all.begin(), all.end(), 0);
    if (letter_counts() < target_) return false;
    const Moves forward(strings_, all, true, letters_, meter_);
    const Moves backward(strings_, all, false, letters_, meter_);
    return Enumeration(strings_, forward, backward, letters_, levels, meter_).finds_word(target_);
  }

  std::vector<Filter> read_filters(const Pass& pass) {
    std::vector<Filter> filters;
    for (const int index : read_indices(std::ssize(tables_))) {
      const Pass& table = tables_[index];
      in_.require(table.is_forward != pass.is_forward && table.target <= pass.target &&
                      std::ranges::includes(pass.strings, table.strings),
                  "a filter must run the other way, on some of the strings, with no higher target");
      Filter& filter = filters.emplace_back(Filter{&table, {}, Layer()});
      for (const int string : table.strings) {
        filter.cells.push_back(std::ranges::lower_bound(pass.strings, string) -
                               pass.strings.begin());
      }
    }
    return filters;
  }

  /// A table for each partner with each other string of the pass.
  std::vector<PairFilter> read_pairs(const Pass& pass, Meter& meter) {
    const auto from_far_end = [&](std::size_t cell) {
      return in_direction(strings_[pass.strings[cell]], !pass.is_forward);
    };
    std::vector<PairFilter> pairs;
    const std::vector<int> partners = read_indices(std::ssize(pass.strings));
    const int spacing = partners.empty() ? 1 : in_.number();
    in_.require(spacing > 0, "the spacing is 0");
    for (const std::size_t a : partners) {
      for (std::size_t b = 0; b < pass.strings.size(); ++b) {
        meter.hold(2 * sizeof(PairFilter));
        if (b != a)
          pairs.push_back({a, b, {from_far_end(a), from_far_end(b), pass.target, spacing, meter}});
      }
    }
    return pairs;
  }

  /// @returns unless it is a table, whether no node of its last layer can reach the target.
  bool compile(bool is_table) {
    Pass pass{.is_forward = in_.either("forward", "backward")};
    in_.expect("target");
    pass.target = in_.number(target_);
    in_.expect("strings");
    pass.strings = read_indices(std::ssize(strings_));
    in_.require(!pass.strings.empty(), "a pass has no string");
    meter_.hold(4 * sizeof(Pass) + 4 * pass.strings.size() * sizeof(int));
    in_.expect("filters");
    Meter meter = meter_;
    const Moves moves(strings_, pass.strings, pass.is_forward, letters_, meter);
    Compiler compiler(moves, letters_, read_filters(pass), in_, store_, meter);
    in_.expect("partners");
    compiler.pairs = read_pairs(pass, meter);
    in_.expect("layers");
    const int layers = in_.number();
    const bool is_exact = in_.either("exact", "merged");
    if (!is_exact) compiler.read_labels();

    int depth = 0;
    for (;; ++depth) {
      if (is_table) {
        meter_.hold(2 * sizeof(std::streamoff));
        pass.layers.push_back(store_.save(Layer(compiler.nodes)));
      }
      if (depth == layers || (is_exact && compiler.nodes.size() == 0)) break;
      compiler.need(pass.target - depth - 1);
      is_exact ? compiler.add_exact_layer() : compiler.add_merged_layer();
    }
    if (is_table) {
      pass.has_ended = compiler.nodes.size() == 0;
      tables_.push_back(std::move(pass));
      return true;
    }
    compiler.need(target_ - depth);
    for (std::size_t node = 0; node < compiler.nodes.size(); ++node) {
      if (!compiler.is_hopeless(compiler.nodes[node])) return false;
    }
    return depth <= target_;
  }

  Reader in_;
  Meter meter_;
  std::map<std::string, int> numbers_;
  std::vector<Word> strings_;
  int letters_ = 0;
  int target_ = 1;
  std::vector<Pass> tables_;
  LayerStore store_;
};

}  // namespace

Claim check_certificate(const std::string& path, const Limits& limits,
                        const std::function<void(const Claim&)>& on_claim) {
  Checker checker(path, limits);
  Claim claim = checker.read_claim();
  if (on_claim) on_claim(claim);
  checker.check_proof();
  return claim;
}

}  // namespace lcsdd::check
