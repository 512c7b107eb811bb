// Branch-and-bound, A* and its hybrids on the model of all the strings.
#pragma once

#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/problems/common/options.hpp>
#include <lcsdd/problems/ledger.hpp>
#include <lcsdd/problems/team/claim.hpp>

namespace lcsdd::internal::lcs {

/// Runs the options' method, which is one of those, from the ledger's solution and bound on.
void search_exactly(const Sequences& sequences, const SolveOptions& options, Budget& budget,
                    Ledger& ledger);

Settle branching_settler(const Sequences& sequences, const SolveOptions& options, Budget& budget,
                         Ledger& ledger);

}  // namespace lcsdd::internal::lcs
