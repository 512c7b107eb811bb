#include <lcsdd/bounds/letter_counts.hpp>

#include <algorithm>
#include <numeric>
#include <set>

namespace lcsdd::internal {

WitnessedBound letter_count_bound(const Sequences& sequences) {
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

  std::set<std::size_t> witness(poorest.begin(), poorest.end());
  if (witness.empty()) witness.insert(shortest);
  return {std::accumulate(least.begin(), least.end(), Value{0}), {witness.begin(), witness.end()}};
}

}  // namespace lcsdd::internal
