// The method `auto` for a team with no time limit. Any moment may be its last, so it takes the next
// step of a proof however long that is, and gives the heuristics their share afterwards.
#pragma once

#include <lcsdd/problems/lcs/heuristics/heuristics.hpp>
#include <lcsdd/problems/lcs/prover.hpp>

namespace lcsdd::internal::lcs {

/// Returns when the bound is tight, or when neither a dive nor a further rung is in reach.
void prove_in_stints(const Sequences& sequences, Focus focus, Prover& prover,
                     Heuristics& heuristics, Budget& budget, Ledger& ledger);

}  // namespace lcsdd::internal::lcs
