// The expanded nodes of A*C, by label.
#pragma once

#include <lcsdd/mdd/layers.hpp>
#include <lcsdd/mdd/support/id_table.hpp>

#include <cstdint>

namespace lcsdd::internal {

/// Finds an expanded node that makes a new one needless (Horn and Raidl 2021, section 4.2).
///
/// If its state covers the new one's and its value is no lower, the new node's arcs can lead to it
/// and nothing below it changes.
template <HasLabels M>
class ExpandedIndex {
 public:
  ExpandedIndex(const M& model, Budget& budget)
      : model_(model), budget_(budget), groups_(budget), by_label_(budget) {}

  /// A node with the same label that dominates this one, or null.
  [[nodiscard]] const Node* find_dominator(Value value, State<M> state) const {
    const NodeId group = find_group(model_.label(state));
    if (group == no_node) return nullptr;
    const auto& [states, nodes] = groups_[group].members;
    for (std::size_t member = nodes.size(); member-- > 0;) {
      if (nodes[member].value >= value && model_.covers(states[member], state)) {
        return &nodes[member];
      }
    }
    return nullptr;
  }

  /// Adds a node, and forgets those that it dominates, since it answers for them.
  void add(const Node& node, State<M> state) {
    auto& members = group_for(model_.label(state)).members;
    auto& [states, nodes] = members;
    for (std::size_t member = nodes.size(); member-- > 0;) {
      if (nodes[member].value > node.value || !model_.covers(state, states[member])) continue;
      if (member + 1 < nodes.size()) states.set(member, states[nodes.size() - 1]);
      nodes[member] = nodes.back();
      nodes.pop_back();
    }
    states.resize(nodes.size());
    members.add(node, state);
  }

 private:
  struct Group {
    std::uint64_t label;
    Layer<typename M::Cell> members;
  };

  [[nodiscard]] NodeId find_group(std::uint64_t label) const {
    return by_label_.find(label, [&](NodeId group) { return groups_[group].label == label; });
  }

  Group& group_for(std::uint64_t label) {
    if (const NodeId group = find_group(label); group != no_node) return groups_[group];
    groups_.push_back({label, {model_.state_size(), budget_}});
    by_label_.insert(label, static_cast<NodeId>(groups_.size() - 1));
    return groups_.back();
  }

  const M& model_;
  Budget& budget_;
  Buffer<Group> groups_;
  IdTable by_label_;
};

}  // namespace lcsdd::internal
