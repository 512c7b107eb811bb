#include <lcsdd/problems/lcs/certificate.hpp>

#include <lcsdd/bounds/letter_counts.hpp>
#include <lcsdd/mdd/support/files.hpp>
#include <lcsdd/problems/common/string_model.hpp>
#include <lcsdd/problems/lcs/depth_first.hpp>
#include <lcsdd/problems/lcs/ladder/projection.hpp>
#include <lcsdd/problems/lcs/ladder/table_cache.hpp>
#include <lcsdd/problems/lcs/root.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <unistd.h>
#include <zlib.h>

#include <cerrno>
#include <map>
#include <numeric>
#include <set>
#include <system_error>

namespace lcsdd::internal::lcs {
namespace {

/// Compresses text into a file.
class GzipStream {
 public:
  /// The quickest level compresses such text nearly as well as the others.
  explicit GzipStream(int descriptor) : file_(gzdopen(dup(descriptor), "wb1"), gzclose) {
    if (!file_) fail();
  }

  template <class... Arguments>
  void print(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    fmt::format_to(std::back_inserter(text_), format, std::forward<Arguments>(arguments)...);
    if (text_.size() >= block_bytes) flush();
  }

  /// Appends a blank and a word, more quickly than `print`.
  void add(std::string_view word) {
    text_.push_back(' ');
    text_.append(word);
    if (text_.size() >= block_bytes) flush();
  }

  void close() {
    flush();
    if (gzclose(file_.release()) != Z_OK) fail();
  }

 private:
  static constexpr std::size_t block_bytes = 1 << 16;

  void flush() {
    if (gzfwrite(text_.data(), 1, text_.size(), file_.get()) < text_.size()) fail();
    text_.clear();
  }

  [[noreturn]] static void fail() { throw std::system_error(errno, std::generic_category()); }

  std::unique_ptr<gzFile_s, int (*)(gzFile)> file_;
  fmt::memory_buffer text_;
};

Direction opposite_of(Direction direction) {
  return direction == Direction::forward ? Direction::backward : Direction::forward;
}

/// Writes the steps of a proof that so many strings have no common subsequence of `target` symbols.
class ProofWriter {
 public:
  ProofWriter(GzipStream& out, std::size_t strings, Value target)
      : out_(out), order_(strings), target_(target) {
    std::iota(order_.begin(), order_.end(), 0);
  }

  void write(const Proof& proof) {
    if (!proof.strings.empty()) select(proof.strings);
    std::visit([this](const auto& rule) { write_rule(rule); }, proof.rule);
  }

 private:
  /// A certificate keeps the strings in ascending order.
  void select(const Subset& strings) {
    Subset sorted = strings;
    std::ranges::sort(sorted);
    if (sorted.size() < order_.size())
      out_.print("select {} {}\n", sorted.size(), fmt::join(sorted, " "));
    order_.clear();
    for (const std::size_t string : strings)
      order_.push_back(std::ranges::lower_bound(sorted, string) - sorted.begin());
  }

  void write_rule(const Proof::LetterCounts& /*rule*/) { out_.print("counts\n"); }

  void write_rule(const Proof::Pair& /*rule*/) { out_.print("pair\n"); }

  void write_rule(const Proof::Search& /*rule*/) {
    const bool is_tree =
        order_.size() > max_strings_for_dominance && target_ <= DepthFirstPlanner::max_depth;
    is_tree ? write_rule(Proof::DepthFirst{Direction::forward, target_})
            : write_rule(Proof::Rung());
  }

  void write_rule(const Proof::DepthFirst& rule) {
    if (rule.direction == Direction::backward) out_.print("reverse\n");
    out_.print("enumerate {}\n", std::min(rule.levels, target_));
  }

  void write_rule(const Proof::Trimmed& rule) {
    if (rule.letters) out_.print("shared\n");
    if (rule.prefix > 0) out_.print("strip {}\n", rule.prefix);
    if (rule.suffix > 0) out_.print("reverse strip {} reverse\n", rule.suffix);
    target_ -= static_cast<Value>(rule.prefix + rule.suffix);
    write(*rule.inner);
  }

  void write_rule(const Proof::Rung& rule) {
    if (order_.size() == 2) return write_rule(Proof::Pair());
    std::set<std::size_t> filters;
    for (const auto& [cells, max_length] : rule.tables) {
      filters.insert(exact_table(strings_at(cells), Direction::backward, max_length));
    }
    for (const auto& cells : triples_of(order_.size())) {
      filters.insert(exact_table(strings_at(cells), Direction::backward, target_));
    }
    if (order_.size() == 3) filters = tables_within(all_strings(), Direction::backward);
    write_heading("pass", Direction::forward, target_, all_strings(), filters, target_);
  }

  void write_rule(const Proof::Leader& rule) { write_merged("pass", *rule.pass, rule.layers); }

  void write_rule(const Proof::AgainstLeader& rule) {
    write_merged("table", *rule.pass, rule.pass->layers.size());
    write_heading("pass", opposite_of(rule.pass->direction), target_, all_strings(), {tables_ - 1},
                  target_);
  }

  [[nodiscard]] Subset strings_at(std::span<const std::size_t> cells) const {
    Subset strings;
    for (const std::size_t cell : cells) strings.push_back(order_[cell]);
    std::ranges::sort(strings);
    return strings;
  }

  [[nodiscard]] Subset all_strings() const {
    Subset strings = order_;
    std::ranges::sort(strings);
    return strings;
  }

  /// As in the ladder, pairs filter a triple, and triples a larger table.
  std::set<std::size_t> tables_within(const Subset& strings, Direction direction) {
    std::set<std::size_t> tables;
    if (strings.size() <= 2) return tables;
    for (const Subset& some : choices_of(strings, strings.size() == 3 ? 2 : 3)) {
      tables.insert(exact_table(some, direction, target_));
    }
    return tables;
  }

  /// Writes the table and those that it needs, each only once, and returns its number.
  std::size_t exact_table(const Subset& strings, Direction direction, Value layers) {
    const std::pair key(strings, direction);
    if (const auto known = numbers_.find(key); known != numbers_.end()) return known->second;
    write_heading("table", direction, target_, strings,
                  tables_within(strings, opposite_of(direction)), std::min(layers, target_));
    return numbers_[key] = tables_++;
  }

  void write_list(std::string_view name, const Subset& numbers) {
    out_.print(" {} {}", name, numbers.size());
    for (const std::size_t number : numbers) out_.print(" {}", number);
  }

  /// @param pass null for an exact one.
  void write_heading(std::string_view step, Direction direction, Value target,
                     const Subset& strings, const std::set<std::size_t>& filters,
                     std::size_t layers, const PassRecord* pass = nullptr) {
    out_.print("{} {} target {}", step, direction == Direction::forward ? "forward" : "backward",
               target);
    write_list("strings", strings);
    write_list("filters", {filters.begin(), filters.end()});
    write_list("partners", pass ? pass->partners : Subset());
    if (pass && !pass->partners.empty()) out_.print(" {}", pass->spacing);
    out_.print(" layers {} {}", layers, pass ? "merged" : "exact\n");
  }

  void write_merged(std::string_view step, const PassRecord& pass, std::size_t layers) {
    std::set<std::size_t> filters;
    if (pass.opposite) {
      write_merged("table", *pass.opposite, pass.opposite->layers.size());
      filters.insert(tables_ - 1);
    }
    write_heading(step, pass.direction, pass.target, all_strings(), filters, layers, &pass);
    for (const std::uint32_t string : pass.leaders) out_.add(fmt::format_int(string).c_str());
    out_.print("\n");
    auto is_kept = pass.is_kept.begin();
    std::string marks;
    for (const auto& [end, unmerged, candidates] : std::span(pass.layers).first(layers)) {
      marks.assign(candidates / 4 + 1, 0);
      for (std::size_t at = 0; at < candidates; ++at)
        marks[at / 4] = static_cast<char>(marks[at / 4] | *is_kept++ << at % 4);
      for (char& mark : marks) mark = "0123456789abcdef"[static_cast<unsigned char>(mark)];
      out_.print("{} {} {}\n", end, unmerged, marks);
    }
    ++tables_;
  }

  GzipStream& out_;
  /// For each string of the proof, its number in the certificate.
  Subset order_;
  Value target_;
  std::size_t tables_ = 0;
  std::map<std::pair<Subset, Direction>, std::size_t> numbers_;
};

void write_certificate(GzipStream& out, const RunContext& context, Value bound,
                       const Proof& proof) {
  const std::vector<std::string> letters = certificate_letters(context.instance);
  const auto write_word = [&](const Word& word) {
    out.print("{}", word.size());
    for (const Symbol letter : word) out.add(letters[letter]);
    out.print("\n");
  };
  out.print("lcsdd-certificate {}\nstrings {}\n", certificate_version, context.sequences.size());
  for (const Word& string : context.sequences.strings) write_word(string);
  out.print("solution ");
  write_word(context.incumbent.solution().symbols);
  out.print("bound {}\n", bound);
  ProofWriter(out, context.sequences.size(), bound + 1).write(proof);
  out.close();
}

/// A bound from a checkpoint or another rank has only its source's name. That is enough for an
/// exact search, which the checker can repeat on the witness.
bool is_from_exact_search(const Incumbent::Snapshot& best) {
  const std::string source = best.bound_source.substr(0, best.bound_source.find(','));
  return source == rung_source(best.witness.size()) || source == depth_first_source ||
         source == pair_source;
}

/// The best bound that can be certified, given the last one that had a proof.
ProvedBound best_proved(ProvedBound last, const RunContext& context) {
  const Incumbent::Snapshot best = context.incumbent.snapshot();
  if (!best.proof && is_from_exact_search(best))
    return {best.upper_bound, proof_by(Proof::Search(), best.witness)};
  if (best.proof) return last;
  const Value by_counts = letter_count_bound(context.sequences).value;
  return by_counts < last.bound ? ProvedBound{by_counts, proof_by(Proof::LetterCounts())} : last;
}

}  // namespace

std::vector<std::string> certificate_letters(const Instance& instance) {
  std::vector<std::string> letters;
  for (const std::string& symbol : instance.alphabet) {
    std::string& letter = letters.emplace_back();
    for (const unsigned char byte : symbol) {
      const bool is_plain = byte > ' ' && byte <= '~' && byte != '%';
      letter += is_plain ? std::string(1, static_cast<char>(byte)) : fmt::format("%{:02X}", byte);
    }
  }
  // A program's own instance need not name its letters apart.
  const std::set<std::string_view> distinct(letters.begin(), letters.end());
  if (distinct.size() == letters.size() && !distinct.contains("")) return letters;
  for (std::size_t letter = 0; letter < letters.size(); ++letter)
    letters[letter] = std::to_string(letter);
  return letters;
}

RunSettings with_certificate(RunSettings settings, const Instance& instance,
                             const std::string& path) {
  // For the strings, and the labels of a few passes.
  constexpr double seconds_per_symbol = 1e-7;
  if (path.empty()) return settings;
  require(instance.problem == Problem::lcs, "a certificate is only for the problem lcs");
  const auto symbols =
      static_cast<double>(Sequences{instance.strings, instance.alphabet.size()}.symbols());
  settings.limits = leaving(seconds_per_symbol * symbols, settings.limits);
  settings.certify = [path](RunContext& context, const ProvedBound& last) {
    const ProvedBound proved = best_proved(last, context);
    if (proved.bound > context.upper_bound()) {
      context.result.warnings.push_back(
          fmt::format("the certificate proves only the bound {}, as {} came with no proof",
                      proved.bound, context.upper_bound()));
    }
    try {
      replace_file(path, [&](int descriptor) {
        GzipStream out(descriptor);
        write_certificate(out, context, proved.bound, *proved.proof);
      });
      context.result.certified_bound = proved.bound;
    } catch (const std::system_error& error) {
      context.result.certificate_error =
          fmt::format("cannot write {}: {}", path, error.code().message());
    }
  };
  return settings;
}

}  // namespace lcsdd::internal::lcs
