// The bounds that need no diagram: letter counts, and the LCS of pairs.
#pragma once

#include <lcsdd/bounds/pair_lengths.hpp>
#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/problems/ledger.hpp>

namespace lcsdd::internal::lcs {

struct RootPairs {
  MeasuredPair shortest{};
  bool all_measured = false;
};

/// Enters the root bounds, with about `seconds` for the pairs. There is a bound even if it throws.
RootPairs bound_root(const Sequences& sequences, double seconds, Budget& budget, Ledger& ledger);

}  // namespace lcsdd::internal::lcs
