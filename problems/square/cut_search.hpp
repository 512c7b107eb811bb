// Local searches over the cuts, which judge them by the LCS heuristics (Djukanovic 2020, section
// 5.2). Each thread searches on its own, and takes up the others' better solutions.
//
// They run until a limit or a proof, and with no time limit until they have long found nothing.
#pragma once

#include <lcsdd/problems/common/run.hpp>

namespace lcsdd::internal::variants {

/// Moves some cuts at random, and judges them by Best-Next (RLS).
void search_cuts_at_random(RunContext& context);

/// Moves ever more cuts until that gains, and judges the promising ones by a beam (RVNS).
void search_cuts_by_neighbourhoods(RunContext& context, std::size_t width);

}  // namespace lcsdd::internal::variants
