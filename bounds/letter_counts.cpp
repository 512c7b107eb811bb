#include <lcsdd/bounds/letter_counts.hpp>

#include <algorithm>
#include <numeric>
#include <set>

namespace lcsdd::internal {
namespace {

struct LeastCounts {
  /// For each letter, its count in the string that has fewest, and that string.
  std::vector<Value> least;
  std::vector<std::size_t> poorest;
};

LeastCounts least_counts(const Sequences& sequences) {
  const auto shortest = static_cast<std::size_t>(
      std::ranges::min_element(sequences.strings, {}, &std::vector<Symbol>::size) -
      sequences.strings.begin());
  std::vector<Value> least(sequences.letters);
  std::vector<Symbol> common;
  for (const Symbol symbol : sequences[shortest]) {
    if (least[symbol]++ == 0) common.push_back(symbol);
  }

  std::vector<std::size_t> poorest(sequences.letters, shortest);
  std::vector<Value> counts(sequences.letters);
  for (std::size_t string = 0; string < sequences.size(); ++string) {
    for (const Symbol symbol : sequences[string]) ++counts[symbol];
    for (const Symbol symbol : common) {
      if (counts[symbol] >= least[symbol]) continue;
      least[symbol] = counts[symbol];
      poorest[symbol] = string;
    }
    for (const Symbol symbol : sequences[string]) counts[symbol] = 0;
  }
  return {std::move(least), std::move(poorest)};
}

}  // namespace

WitnessedBound letter_count_bound(const Sequences& sequences) {
  const auto [least, poorest] = least_counts(sequences);
  std::set<std::size_t> witness(poorest.begin(), poorest.end());
  if (witness.empty()) witness.insert(0);
  return {std::accumulate(least.begin(), least.end(), Value{0}), {witness.begin(), witness.end()}};
}

std::vector<Symbol> longest_run(const Sequences& sequences) {
  const std::vector<Value> least = least_counts(sequences).least;
  if (least.empty()) return {};
  const auto most = std::ranges::max_element(least);
  return std::vector<Symbol>(*most, static_cast<Symbol>(most - least.begin()));
}

std::vector<Symbol> shared_letters(const Sequences& sequences) {
  const std::vector<Value> least = least_counts(sequences).least;
  std::vector<Symbol> letters;
  for (Symbol letter = 0; letter < least.size(); ++letter) {
    if (least[letter] > 0) letters.push_back(letter);
  }
  return letters;
}

std::size_t common_letters(const Sequences& sequences) {
  return std::max<std::size_t>(2, shared_letters(sequences).size());
}

double match_chance(const Sequences& sequences) {
  std::vector<double> counts(sequences.letters);
  for (const Sequence string : sequences.strings) {
    for (const Symbol symbol : string) ++counts[symbol];
  }
  const double total = std::max(1.0, std::accumulate(counts.begin(), counts.end(), 0.0));
  return std::inner_product(counts.begin(), counts.end(), counts.begin(), 0.0) / (total * total);
}

}  // namespace lcsdd::internal
