// The parameters of A*C, as the options of every entry point name them.
#pragma once

#include <lcsdd/mdd/astar.hpp>
#include <lcsdd/problems/bound.hpp>
#include <lcsdd/problems/common/run.hpp>

namespace lcsdd::internal {

template <class Options>
AStarOptions astar_options(const Options& options) {
  AStarOptions astar{.open_limit = options.open_limit, .complete = options.complete};
  if (options.labeling == Labeling::dynamic) astar.patience = options.patience;
  return astar;
}

/// @throws std::invalid_argument if one is out of range.
template <class Options>
void require_astar_options(const Options& options) {
  require(options.open_limit != 0, "open_limit must be at least 1");
  require(options.patience != 0, "patience must be at least 1");
}

}  // namespace lcsdd::internal
