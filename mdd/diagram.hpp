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

}  // namespace lcsdd::internal
