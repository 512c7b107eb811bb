// The methods of `bound` and `solve` on a plain LCS. Each throws `Stopped` at a limit.
#pragma once

#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/search/parallel/worker.hpp>

#include <optional>

namespace lcsdd::internal::lcs {

/// The incumbent has a bound even if it throws.
void bound(const BoundOptions& options, RunContext& context);
/// The incumbent has a solution and a bound even if it throws.
void solve(const SolveOptions& options, RunContext& context);

/// What a worker needs for a search of a plain LCS, or nothing if the search is a variant's.
std::optional<Job> job_for(const SearchSpec& spec, const SolveOptions& options,
                           RunContext& context);

}  // namespace lcsdd::internal::lcs
