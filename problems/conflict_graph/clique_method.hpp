// The method `clique`: tabu search, then exact search, in the conflict graph of better solutions.
#pragma once

#include <lcsdd/problems/common/run.hpp>

namespace lcsdd::internal {

/// Returns when the best solution is proved optimal.
/// If the graph is too large, it adds a warning with the size and throws `Stopped`.
void search_conflict_graph(RunContext& context);

}  // namespace lcsdd::internal
