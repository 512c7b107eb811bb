// The plans by which the methods `auto` and `bnb` share out their time on a plain LCS.
#pragma once

#include <lcsdd/problems/lcs/heuristics/heuristics.hpp>
#include <lcsdd/problems/lcs/ladder/ladder.hpp>
#include <lcsdd/problems/lcs/root.hpp>

#include <optional>

namespace lcsdd::internal::lcs {

// Both return the limit that kept the gap open, if one did.

/// The method `auto` or `bnb` of `solve`.
std::optional<StopReason> solve_by_plan(const SolveOptions& options, const LadderOptions& ladder,
                                        Heuristics& heuristics, RunContext& context);

/// The methods `auto` and `projection` of `bound`.
std::optional<StopReason> bound_by_plan(const BoundOptions& options, const RootPairs& pairs,
                                        RunContext& context);

}  // namespace lcsdd::internal::lcs
