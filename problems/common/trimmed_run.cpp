#include <lcsdd/problems/common/trimmed_run.hpp>

#include <lcsdd/bounds/letter_counts.hpp>

#include <algorithm>
#include <numeric>

namespace lcsdd::internal {
namespace {

/// Of the copy, its solutions and the names of its letters.
std::size_t bytes_of_copy(const Sequences& sequences, std::span<const std::size_t> strings) {
  std::size_t symbols = 0;
  std::size_t shortest = sequences.longest();
  for (const std::size_t string : strings) {
    symbols += sequences[string].size();
    shortest = std::min(shortest, sequences[string].size());
  }
  return (symbols + 3 * shortest) * sizeof(Symbol) + (strings.size() + sequences.letters) * 40;
}

/// Keeps the letters that are listed, each as its place in the list.
void renumber(Word& word, std::span<const Symbol> numbers) {
  std::erase_if(word, [&](Symbol letter) { return numbers[letter] == no_symbol; });
  for (Symbol& letter : word) letter = numbers[letter];
}

Word places_in(const Word& letters, std::size_t alphabet) {
  Word numbers(alphabet, no_symbol);
  for (Symbol number = 0; number < letters.size(); ++number) numbers[letters[number]] = number;
  return numbers;
}

}  // namespace

TrimmedRun::TrimmedRun(RunContext& outer, std::vector<std::size_t> strings, Trimming trimming)
    : outer_(outer),
      strings_(std::move(strings)),
      held_(bytes_of_copy(outer.sequences, strings_), outer.budget),
      drops_letters_(trimming.letters),
      instance_(trim(trimming)),
      incumbent_({.listener = [this](const auto& best, auto change) { relay(best, change); }}),
      context_(instance_, outer.budget, incumbent_, coordinator_, outer.next_seed()) {
  context_.seeks_solutions = outer.seeks_solutions;
  context_.certifies = outer.certifies;
  context_.on_activity = outer.on_activity;
  relay({.solution_source = "the common ends"}, Incumbent::Change::solution);
  adopt_solution();
}

Instance TrimmedRun::trim(Trimming trimming) {
  OwnedSequences copy(outer_.sequences, strings_, Direction::forward);
  letters_.resize(copy.letters);
  std::iota(letters_.begin(), letters_.end(), 0);
  if (trimming.letters) {
    const std::size_t before = copy.view().symbols();
    letters_ = shared_letters(copy.view());
    const Word numbers = places_in(letters_, copy.letters);
    for (Word& string : copy.strings) renumber(string, numbers);
    lacks_symbols_ = copy.view().symbols() < before;
  }
  if (trimming.ends) {
    const auto [prefix, suffix] = common_ends(copy.strings);
    const Sequence first = copy.strings[0];
    prefix_ = oriented(first.first(prefix), Direction::forward);
    suffix_ = oriented(first.last(suffix), Direction::forward);
    for (Word& string : copy.strings) {
      string.resize(string.size() - suffix);
      string.erase(string.begin(), string.begin() + static_cast<std::ptrdiff_t>(prefix));
    }
  }
  return {.strings = std::move(copy.strings),
          .alphabet = std::vector<std::string>(letters_.size())};
}

Word TrimmedRun::outward(Sequence word) const {
  Word whole = prefix_;
  whole.insert(whole.end(), word.begin(), word.end());
  whole.insert(whole.end(), suffix_.begin(), suffix_.end());
  for (Symbol& letter : whole) letter = letters_[letter];
  return whole;
}

SharedProof TrimmedRun::outward(SharedProof proof) const {
  if (!proof) return nullptr;
  return proof_by(Proof::Trimmed{drops_letters_, prefix_.size(), suffix_.size(), std::move(proof)},
                  strings_);
}

/// No more of a word's symbols than the prefix has can lie in the prefix.
Word TrimmedRun::inward(Sequence word) const {
  if (std::ssize(word) <= offset()) return {};
  Word inner = oriented(word.subspan(prefix_.size(), word.size() - offset()), Direction::forward);
  renumber(inner, places_in(letters_, outer_.sequences.letters));
  return inner;
}

void TrimmedRun::adopt_solution() {
  if (outer_.incumbent.value() <= incumbent_.value() + offset()) return;
  Incumbent::Snapshot best = outer_.incumbent.snapshot();
  context_.offer({inward(best.solution.symbols)}, best.solution_source);
}

void TrimmedRun::relay(const Incumbent::Snapshot& best, Incumbent::Change change) {
  if (change == Incumbent::Change::solution) {
    if (best.value + offset() <= outer_.incumbent.value()) return;
    Word word = outward(best.solution.symbols);
    if (first_failing_string(word, outer_.sequences) < outer_.sequences.size()) return;
    return outer_.offer({std::move(word)}, best.solution_source);
  }
  // Fewer strings may share letters that were set aside, so they prove nothing alone.
  std::vector<std::size_t> witness;
  if (!lacks_symbols_) {
    for (const std::size_t string : best.witness) witness.push_back(strings_[string]);
  }
  if (witness.empty() && strings_.size() < outer_.sequences.size()) witness = strings_;
  outer_.incumbent.update_upper_bound(best.upper_bound + offset(), best.bound_source,
                                      std::move(witness), outward(best.proof));
}

void TrimmedRun::hand_over_result() {
  outer_.incumbent.update_lower_bound(context_.lower_bound() + offset());
  Result& result = context_.result;
  if (result.root_bound != unbounded) result.root_bound += offset();
  result.root_bound = std::min(result.root_bound, outer_.result.root_bound);
  if (result.diagram_bound) *result.diagram_bound += offset();
  for (CostlyString& costly : result.costly_strings) costly.length_without += offset();
  outer_.result = std::move(result);
  if (!outer_.result.optima) return;
  for (Word& word : outer_.result.optima->solutions) word = outward(word);
}

}  // namespace lcsdd::internal
