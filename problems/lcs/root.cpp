#include <lcsdd/problems/lcs/root.hpp>

#include <lcsdd/bounds/letter_counts.hpp>

#include <algorithm>
#include <tuple>

namespace lcsdd::internal::lcs {
namespace {

/// Ties go by index, so that the order in which threads finish does not matter.
bool is_shorter(const MeasuredPair& a, const MeasuredPair& b) {
  return std::tie(a.length, a.first, a.second) < std::tie(b.length, b.first, b.second);
}

}  // namespace

std::vector<MeasuredPair> bound_root(const Sequences& sequences, double seconds, Budget& budget,
                                     Ledger& ledger) {
  const auto [by_counts, witness] = letter_count_bound(sequences);
  ledger.prove_at_root(by_counts, "letter counts", witness);
  if (sequences.size() == 1) ledger.attain(by_counts);

  std::vector<MeasuredPair> shortest(sequences.size());
  if (ledger.is_tight()) return shortest;
  const auto enter_shortest = [&] {
    const MeasuredPair best = std::ranges::min(shortest, is_shorter);
    ledger.prove_at_root(best.length, "a pair of strings", {best.first, best.second});
  };
  try {
    const bool all = measure_pairs(sequences, seconds, budget, [&](const MeasuredPair& pair) {
      for (const std::size_t string : {pair.first, pair.second}) {
        shortest[string] = std::min(shortest[string], pair, is_shorter);
      }
    });
    if (all && sequences.size() == 2) ledger.attain(shortest[0].length);
  } catch (const Stopped&) {
    enter_shortest();
    throw;
  }
  enter_shortest();
  return shortest;
}

}  // namespace lcsdd::internal::lcs
