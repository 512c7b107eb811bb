// Branch-and-bound on leader diagrams.
//
// A subproblem is a block of exact nodes. One forward pass from the block bounds it, and the last
// layer of that pass that has only exact nodes is split into new blocks. By the argument in
// pass.hpp, that layer covers a prefix of every solution through the block that reaches the target.
// One backward pass from the end of the strings gives the local bounds for all subproblems.
#pragma once

#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/search/parallel/worker.hpp>

namespace lcsdd::internal::lcs {

Job leader_job(const SolveOptions& options, RunContext& context);

}  // namespace lcsdd::internal::lcs
