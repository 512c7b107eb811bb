// The methods of `solve`.
#pragma once

#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/problems/common/options.hpp>
#include <lcsdd/problems/ledger.hpp>

namespace lcsdd::internal::lcs {

/// The ledger has a solution and a bound even if it throws.
void solve(const Sequences& sequences, const SolveOptions& options, Budget& budget, Ledger& ledger);

}  // namespace lcsdd::internal::lcs
