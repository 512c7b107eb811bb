// An order of a graph's nodes in which every arc leads forward.
#pragma once

#include <lcsdd/mdd/diagram.hpp>

#include <span>

namespace lcsdd::internal {

/// It takes linear time. If the graph has a cycle, the nodes on and after it are missing.
/// @param arcs in the order of `from`.
Buffer<NodeId> topological_order(std::size_t nodes, std::span<const Arc> arcs, Budget& budget);

}  // namespace lcsdd::internal
