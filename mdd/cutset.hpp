// The exact cutset of a diagram: the nodes that branch-and-bound branches on and exports mark.
//
// A cutset is a set of exact nodes, one of which lies on an optimal solution. Call an exact node
// *optimal* if its value plus the optimum of its state is the optimum, as it is at the root. The
// best arc of an expanded optimal node leads to a node with a covering state and no lower value, so
// if that node is exact it is optimal too. A walk along such arcs therefore ends at an optimal node
// that is unexpanded, ends a solution, or has an arc to a node that is not exact. All nodes of
// those three kinds form the *frontier cutset* (Bergman, Cire, van Hoeve and Hooker 2016).
//
// That holds for incomplete diagrams too. A restricted diagram lacks arcs, and has no cutset.
#pragma once

#include <lcsdd/mdd/diagram.hpp>

#include <algorithm>
#include <span>
#include <vector>

namespace lcsdd::internal {

/// The frontier cutset of the part of the diagram that `is_exact` accepts, in ascending order.
/// @param is_exact accepts the root, and only exact nodes. If it accepts just the first layers,
/// the result is their last one, with the paths that end earlier.
template <class Cell, class IsExact>
std::vector<NodeId> exact_cutset(const Diagram<Cell>& diagram, IsExact is_exact) {
  std::vector<NodeId> cutset;
  std::vector<bool> seen(diagram.nodes.size());
  for (std::vector<NodeId> waiting{diagram.root}; !waiting.empty();) {
    const NodeId node = waiting.back();
    waiting.pop_back();
    bool is_on_frontier = !diagram.nodes[node].expanded;
    for (const Arc& arc : is_on_frontier ? std::span<const Arc>() : diagram.arcs_from(node)) {
      if (arc.to == diagram.terminal || !is_exact(arc.to)) {
        is_on_frontier = true;
      } else if (!seen[arc.to]) {
        seen[arc.to] = true;
        waiting.push_back(arc.to);
      }
    }
    if (is_on_frontier) cutset.push_back(node);
  }
  std::ranges::sort(cutset);
  return cutset;
}

template <class Cell>
std::vector<NodeId> exact_cutset(const Diagram<Cell>& diagram) {
  return exact_cutset(diagram, [&](NodeId node) { return diagram.nodes[node].exact; });
}

}  // namespace lcsdd::internal
