// Turns the record of a compiler into the nodes and arcs that users get, for any model.
#pragma once

#include <lcsdd/mdd/cutset.hpp>
#include <lcsdd/mdd/diagram.hpp>
#include <lcsdd/problems/common/compiled_diagram.hpp>

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace lcsdd::internal {

/// Nodes are numbered by depth, with the root first and the terminal last. A limit can strike
/// within an expansion, and the nodes that only that one reaches are left out.
template <Model M>
class DiagramConverter {
 public:
  using Cell = typename M::Cell;

  /// Arcs keep the model's symbols. The terminal's value is `infeasible` if no arc reaches it.
  /// @param has_cutset whether to mark the exact cutset.
  DiagramConverter(const Diagram<Cell>& record, const M& model, DiagramKind kind, bool has_cutset)
      : record_(record), model_(model), kind_(kind) {
    copy_nodes();
    copy_arcs();
    for (const NodeId id : has_cutset ? exact_cutset(record) : std::vector<NodeId>()) {
      nodes[new_ids_[id]].cutset = true;
    }
  }

  /// Of any node but the terminal.
  [[nodiscard]] State<M> state(std::size_t node) const { return record_.states[order_[node]]; }

  /// Marks a longest path to a node that some path reaches, and returns its symbols. Of equally
  /// long paths it prefers a solution.
  std::vector<Symbol> mark_longest_path(std::size_t node) {
    std::vector<Symbol> path;
    for (; node != CompiledDiagram::root; node = arcs[best_arcs_[node]].from) {
      CompiledDiagram::Arc& arc = arcs[best_arcs_[node]];
      arc.longest = true;
      if (arc.symbol != no_symbol) path.push_back(arc.symbol);
    }
    return {path.rbegin(), path.rend()};
  }

  std::vector<CompiledDiagram::Node> nodes;
  std::vector<CompiledDiagram::Arc> arcs;

 private:
  void copy_nodes() {
    std::vector<std::uint32_t> depths(record_.nodes.size());
    for (const NodeId id : topological_order(depths.size(), record_.arcs, unlimited_)) {
      if (id == record_.terminal || (id != record_.root && depths[id] == 0)) continue;
      order_.push_back(id);
      for (const Arc& arc : arcs_of(id)) depths[arc.to] = std::max(depths[arc.to], depths[id] + 1);
    }
    std::ranges::sort(order_, {}, [&](NodeId id) { return std::pair(depths[id], id); });
    new_ids_.assign(depths.size(), static_cast<NodeId>(order_.size()));
    nodes.reserve(order_.size() + 1);
    for (const NodeId id : order_) {
      new_ids_[id] = static_cast<NodeId>(nodes.size());
      nodes.push_back({.value = id == record_.root ? 0 : infeasible,
                       .rest = model_.upper_bound(record_.states[id]),
                       .depth = depths[id],
                       .exact = record_.nodes[id].exact,
                       .expanded = record_.nodes[id].expanded});
    }
    nodes.push_back({.value = infeasible, .depth = nodes.back().depth + 1, .expanded = true});
  }

  void copy_arcs() {
    arcs.reserve(record_.arcs.size());
    best_arcs_.resize(nodes.size());
    for (NodeId from = 0; from < order_.size(); ++from) {
      for (const Arc& arc : arcs_of(order_[from])) {
        const NodeId to = new_ids_[arc.to];
        const bool is_move = is_models_move(arc);
        nodes[to].merged |= !is_move;
        const Value value = nodes[from].value + arc.move.weight;
        if (value > nodes[to].value || (value == nodes[to].value && is_move && nodes[from].exact)) {
          nodes[to].value = value;
          best_arcs_[to] = arcs.size();
          if (arc.to == record_.terminal) nodes[to].exact = nodes[from].exact;
        }
        arcs.push_back({from, to, arc.move.symbol, arc.move.weight});
      }
    }
  }

  [[nodiscard]] std::span<const Arc> arcs_of(NodeId id) const {
    return record_.nodes[id].expanded ? record_.arcs_from(id) : std::span<const Arc>();
  }

  /// Whether the model's own move leads to the arc's end.
  bool is_models_move(const Arc& arc) {
    if (kind_ != DiagramKind::relaxed || arc.to == record_.terminal) return true;
    apply_move(model_, record_.states[arc.from], arc.move.symbol, MutableState<M>(child_),
               scratch_);
    return std::ranges::equal(child_, record_.states[arc.to]);
  }

  const Diagram<Cell>& record_;
  const M& model_;
  DiagramKind kind_;
  /// Needs no limit, since `RecordLimits` have left room for this work.
  Budget unlimited_{no_limits()};
  Successors<Cell> scratch_{model_.state_size(), unlimited_};
  std::vector<Cell> child_ = std::vector<Cell>(model_.state_size());
  std::vector<NodeId> order_;
  std::vector<NodeId> new_ids_;
  /// For each node, the last arc of a longest path to it.
  std::vector<std::size_t> best_arcs_;
};

}  // namespace lcsdd::internal
