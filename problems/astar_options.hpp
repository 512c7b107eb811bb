// The parameters of A*C, as the options of every entry point name them.
#pragma once

#include <lcsdd/mdd/astar.hpp>
#include <lcsdd/problems/bound.hpp>

namespace lcsdd::internal {

template <class Options>
AStarOptions astar_options(const Options& options) {
  AStarOptions astar{.open_limit = options.open_limit, .complete = options.complete};
  if (options.labeling == Labeling::dynamic) astar.patience = options.patience;
  return astar;
}

}  // namespace lcsdd::internal
