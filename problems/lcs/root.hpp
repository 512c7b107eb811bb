// The bounds that need no diagram: letter counts, and the LCS of pairs.
#pragma once

#include <lcsdd/bounds/pair_lengths.hpp>
#include <lcsdd/bounds/pair_tables.hpp>
#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/problems/common/run.hpp>

namespace lcsdd::internal::lcs {

inline constexpr const char* pair_source = "a pair of strings";

struct RootPairs {
  MeasuredPair shortest{};
  bool all_measured = false;
};

/// It takes no more than reading the input does, so every run has this bound.
void bound_by_letters(RunContext& context);

/// The pair has no common subsequence that is longer than its `length`.
void bound_by_pair(const MeasuredPair& pair, RunContext& context);

/// The time for pairs, where they are not the whole method.
double seconds_for_pairs(const Budget& budget);

/// Measures pairs for about `seconds`, and reports the lowest LCS length even if it throws.
RootPairs bound_by_pairs(double seconds, RunContext& context);

/// Reports the bounds of the pairs whose tables a model has.
void bound_by_tables(std::span<const PairView> pairs, RunContext& context);

}  // namespace lcsdd::internal::lcs
