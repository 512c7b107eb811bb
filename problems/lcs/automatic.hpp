// The method `auto` of `solve`: divides the time among the heuristics, the ladder and the dive, and
// ends as soon as the bounds meet.
#pragma once

#include <lcsdd/problems/lcs/heuristics/heuristics.hpp>
#include <lcsdd/problems/lcs/ladder/ladder.hpp>

namespace lcsdd::internal::lcs {

/// @returns the limit that keeps the bounds apart, if they are.
std::optional<StopReason> solve_automatically(const Sequences& sequences, Focus focus,
                                              const LadderOptions& ladder, Heuristics& heuristics,
                                              Budget& budget, Ledger& ledger);

}  // namespace lcsdd::internal::lcs
