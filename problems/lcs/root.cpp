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

void bound_by_letters(RunContext& context) {
  const Sequences& sequences = context.sequences;
  const auto [by_counts, witness] = letter_count_bound(sequences);
  context.bound_at_root(by_counts, "letter counts", witness, proof_by(Proof::LetterCounts()));
  if (sequences.size() == 1) context.incumbent.update_lower_bound(by_counts);
}

void bound_by_pair(const MeasuredPair& pair, RunContext& context) {
  const std::vector<std::size_t> strings{pair.first, pair.second};
  context.bound_at_root(pair.length, pair_source, strings, proof_by(Proof::Pair(), strings));
}

double seconds_for_pairs(const Budget& budget) {
  return std::min(budget.remaining_seconds() / 10, 5.0);
}

RootPairs bound_by_pairs(double seconds, RunContext& context) {
  const Sequences& sequences = context.sequences;
  Budget& budget = context.budget;
  RootPairs pairs;
  if (context.gap_closed()) return pairs;
  MeasuredPair& shortest = pairs.shortest;
  const auto enter_shortest = [&] { bound_by_pair(shortest, context); };
  try {
    pairs.all_measured = measure_pairs(sequences, seconds, budget, [&](const MeasuredPair& pair) {
      shortest = std::min(shortest, pair, is_shorter);
    });
  } catch (const Stopped&) {
    enter_shortest();
    throw;
  }
  enter_shortest();
  if (sequences.size() == 2) context.incumbent.update_lower_bound(shortest.length);
  return pairs;
}

void bound_by_tables(std::span<const PairView> pairs, RunContext& context) {
  for (const PairView& pair : pairs) {
    bound_by_pair({.first = pair.first_cell, .second = pair.second_cell, .length = pair.at(0, 0)},
                  context);
  }
}

}  // namespace lcsdd::internal::lcs
