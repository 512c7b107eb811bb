// A compiled diagram with its arcs.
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

/// An order in which every arc leads forward, found in linear time. If the graph has a cycle, the
/// nodes on and after it are missing.
/// @param arcs in the order of `from`.
inline Buffer<NodeId> topological_order(std::size_t nodes, std::span<const Arc> arcs,
                                        Budget& budget) {
  Buffer<NodeId> arcs_to_come(nodes, 0, budget);
  Buffer<std::size_t> first_arc(nodes, arcs.size(), budget);
  for (std::size_t at = arcs.size(); at-- > 0;) {
    ++arcs_to_come[arcs[at].to];
    first_arc[arcs[at].from] = at;
  }
  Buffer<NodeId> order(budget);
  order.reserve(nodes);
  for (NodeId node = 0; node < nodes; ++node) {
    if (arcs_to_come[node] == 0) order.push_back(node);
  }
  for (std::size_t done = 0; done < order.size(); ++done) {
    const NodeId node = order[done];
    for (std::size_t at = first_arc[node]; at < arcs.size() && arcs[at].from == node; ++at) {
      if (--arcs_to_come[arcs[at].to] == 0) order.push_back(arcs[at].to);
    }
  }
  return order;
}

}  // namespace lcsdd::internal
