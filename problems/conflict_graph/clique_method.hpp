// The method `clique`: a local and an exact search in the graph of the longer solutions.
#pragma once

#include <lcsdd/problems/common/run.hpp>

namespace lcsdd::internal {

/// Returns when the best solution is proved optimal.
/// The result gets a warning with the graph's size, if that ends the run as a limit does.
void search_conflict_graph(RunContext& context);

}  // namespace lcsdd::internal
