// The entry point that finds a common subsequence, and bounds how much longer one can be.
#pragma once

#include <lcsdd/problems/bound.hpp>

namespace lcsdd {

/// Finds a long common subsequence and proves an upper bound. The result has a solution, unless
/// the instance is infeasible.
///
/// With `beam` and a width, a run that meets no limit gives the same solution
/// for the same seed on any number of threads.
/// @throws std::invalid_argument if the instance is malformed, or an option is out of range or not
/// for its problem, or the initial solution is none.
/// @throws InputError if the checkpoint is damaged, in use or of another instance, and
/// std::system_error if it cannot be created.
Result solve(const Instance& instance, const SolveOptions& options = {});

}  // namespace lcsdd
