// A compiled diagram with its arcs, and its exact cutset.
#pragma once

#include <lcsdd/mdd/model.hpp>

#include <algorithm>
#include <span>
#include <vector>

namespace lcsdd::internal {

struct DiagramNode {
  /// The longest path from the root.
  Value value = infeasible;
  /// Whether the model itself reaches this state with this value, with no merge on the way.
  bool exact = false;
  bool expanded = false;
};

struct Arc {
  NodeId from = no_node;
  NodeId to = no_node;
  Move move{};
};

/// @param arcs in the order of `from`.
inline std::span<const Arc> arcs_from(NodeId node, std::span<const Arc> arcs) {
  // Clang 14 cannot compile the subrange that `std::ranges::equal_range` returns.
  return {std::ranges::lower_bound(arcs, node, {}, &Arc::from),
          std::ranges::upper_bound(arcs, node, {}, &Arc::from)};
}

struct DiagramEnds {
  static constexpr NodeId terminal = 0;
  static constexpr NodeId root = 1;
};

/// An acyclic graph. The terminal's state is a row of zeros and means nothing.
template <class Cell>
struct Diagram : DiagramEnds {
  Diagram(std::size_t state_size, Budget& budget)
      : states(state_size, budget), nodes(budget), arcs(budget) {}

  [[nodiscard]] std::span<const Arc> arcs_from(NodeId node) const {
    return internal::arcs_from(node, arcs);
  }

  Rows<Cell> states;
  Buffer<DiagramNode> nodes;
  /// In the order of `from`.
  Buffer<Arc> arcs;
};

/// Exact nodes, one of which lies on an optimal solution: the largest value plus optimum of the
/// node's subproblem, over them, is the optimum. It holds for incomplete diagrams too.
///
/// Call an exact node optimal if that sum is the optimum, as it is at the root. The best arc of an
/// expanded optimal node leads to a node with a covering state and no lower value, so if that node
/// is exact it is optimal too. The walk therefore goes on until it meets a node that is unexpanded,
/// ends a solution or has an arc to a node that is not exact. Those nodes are the cutset. In a
/// narrow diagram it can be the root alone. A restricted diagram lacks arcs, and has no cutset.
template <class Cell>
std::vector<NodeId> exact_cutset(const Diagram<Cell>& diagram) {
  const auto stays_exact = [&](const Arc& arc) {
    return arc.to != diagram.terminal && diagram.nodes[arc.to].exact;
  };
  std::vector<NodeId> cutset;
  std::vector<bool> seen(diagram.nodes.size());
  for (std::vector<NodeId> waiting{diagram.root}; !waiting.empty();) {
    const NodeId node = waiting.back();
    waiting.pop_back();
    const auto arcs = diagram.arcs_from(node);
    if (!diagram.nodes[node].expanded || !std::ranges::all_of(arcs, stays_exact)) {
      cutset.push_back(node);
      continue;
    }
    for (const Arc& arc : arcs) {
      if (!seen[arc.to]) waiting.push_back(arc.to);
      seen[arc.to] = true;
    }
  }
  std::ranges::sort(cutset);
  return cutset;
}

}  // namespace lcsdd::internal
