// The bounds that need no diagram: letter counts, and the LCS of pairs.
#pragma once

#include <lcsdd/bounds/pair_lengths.hpp>
#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/problems/ledger.hpp>

#include <vector>

namespace lcsdd::internal::lcs {

/// Enters the root bounds, with about `seconds` for the pairs. There is a bound even if it throws.
///
/// @returns for each string the shortest pair that it was measured in.
std::vector<MeasuredPair> bound_root(const Sequences& sequences, double seconds, Budget& budget,
                                     Ledger& ledger);

}  // namespace lcsdd::internal::lcs
