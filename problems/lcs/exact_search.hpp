// Branch-and-bound, A* and its hybrids on the string model of all the strings.
#pragma once

#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/search/parallel/worker.hpp>

namespace lcsdd::internal::lcs {

/// The branch-and-bound that the options ask for, with the model's own expander.
Job branching_job(const SolveOptions& options, RunContext& context);

/// Runs A* or the hybrid that the options name, from the incumbent on.
void search_best_first(const SolveOptions& options, RunContext& context);

}  // namespace lcsdd::internal::lcs
