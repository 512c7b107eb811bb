// The entry points for several processes. Rank 0 runs the method, and the others serve it.
#pragma once

#include <lcsdd/problems/common/saved_search.hpp>
#include <lcsdd/problems/solve.hpp>
#include <lcsdd/search/parallel/dispatcher.hpp>

namespace lcsdd::internal {

Result bound_distributed(const Instance& instance, const BoundOptions& options,
                         const ClusterOptions& cluster);
Result solve_distributed(const Instance& instance, const SolveOptions& options,
                         const ClusterOptions& cluster);

/// What the other ranks run, with the same instance and options. It returns when rank 0 says so.
void serve(const Instance& instance, const BoundOptions& options, Transport& transport);
void serve(const Instance& instance, const SolveOptions& options, Transport& transport);

}  // namespace lcsdd::internal
