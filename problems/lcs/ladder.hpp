// The projection ladder: exact diagrams of 3, 4, 5, ... of the strings, each a bound on them all.
#pragma once

#include <lcsdd/bounds/pair_lengths.hpp>
#include <lcsdd/problems/bound.hpp>
#include <lcsdd/problems/ledger.hpp>

namespace lcsdd::internal::lcs {

/// Climbs from the root's shortest pair until the bound is tight, the rung of `subset_size` strings
/// is done, or no further rung fits the limits.
void climb_ladder(const Sequences& sequences, const MeasuredPair& start,
                  const BoundOptions& options, Budget& budget, Ledger& ledger);

}  // namespace lcsdd::internal::lcs
