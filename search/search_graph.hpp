// The core of A* and its anytime hybrids: every state reached so far, and the queue of open ones
// (Djukanovic 2020, section 3.4).
//
// Nodes may be expanded in any order. A longer path to a known state opens it again, so a best
// solution always passes an open node at its full value, and the queue's top bounds it.
#pragma once

#include <lcsdd/mdd/model.hpp>
#include <lcsdd/mdd/support/id_table.hpp>
#include <lcsdd/search/incumbent.hpp>

#include <algorithm>
#include <functional>
#include <optional>
#include <tuple>

namespace lcsdd::internal {

/// Says how good a state looks, and proves nothing. Higher is better.
template <class M>
using Estimate = std::function<float(State<M>)>;

template <Model M>
class SearchGraph {
 public:
  /// @param tie_break decides between nodes of equal bound and value.
  SearchGraph(const M& model, Estimate<M> tie_break, const Reporter& reporter, Budget& budget)
      : model_(model),
        tie_break_(std::move(tie_break)),
        reporter_(reporter),
        poller_(budget, 1 << 14),
        states_(model.state_size(), budget),
        nodes_(budget),
        by_state_(budget),
        queue_(budget),
        next_(model.state_size(), budget) {
    model.root(next_.states.add());
    reach(next_.states[0], 0, no_node, {});
  }

  [[nodiscard]] State<M> state(NodeId node) const { return states_[node]; }
  [[nodiscard]] Value value(NodeId node) const { return nodes_[node].value; }

  /// Whether the node waits for expansion, and could still beat the incumbent.
  [[nodiscard]] bool is_open(NodeId node) const {
    return nodes_[node].open && nodes_[node].value + nodes_[node].rest > reporter_.value();
  }

  /// The open node of the highest bound, then value, then tie-break. It lowers the incumbent's
  /// bound to that node's, and is empty once the incumbent is optimal.
  std::optional<NodeId> best() {
    while (!queue_.empty() && !is_current(queue_.front())) pop();
    reporter_.bound_the_rest(queue_.empty() ? infeasible : queue_.front().bound);
    if (reporter_.is_optimal()) return {};
    return queue_.front().node;
  }

  /// Finds the best `count` open nodes, in order.
  void find_best(std::size_t count, Buffer<NodeId>& found) {
    found.clear();
    while (found.size() < count && !queue_.empty()) {
      if (is_current(queue_.front())) found.push_back(queue_.front().node);
      pop();
    }
    for (const NodeId node : found) enqueue(node);
  }

  /// Calls `opened(child)` for each child that is new or got a higher value.
  template <class Opened>
  void expand(NodeId node, Opened opened) {
    const Value value = nodes_[node].value;
    next_.clear();
    model_.expand(states_[node], next_);
    if (next_.end && value + next_.end->weight > reporter_.value()) offer(node, *next_.end);
    for (std::size_t at = 0; at < next_.moves.size(); ++at) {
      const Move move = next_.moves[at];
      const NodeId child = reach(next_.states[at], value + move.weight, node, move);
      if (child != no_node) opened(child);
    }
    nodes_[node].open = false;
    nodes_.get_allocator().budget().count_nodes(1);
    poller_.step((next_.moves.size() + 1) * states_.row_size());
  }

 private:
  struct Record {
    Value value;
    /// The model's bound on what can follow.
    Value rest;
    /// The last arc of the longest path so far.
    NodeId parent;
    Move move;
    bool open;
  };

  /// An entry goes stale, and is skipped later, when its node is expanded or gets a higher value.
  struct Entry {
    Value bound;
    Value value;
    float tie_break;
    NodeId node;

    bool operator<(const Entry& other) const {
      return std::tie(bound, value, tie_break) <
             std::tie(other.bound, other.value, other.tie_break);
    }
  };

  [[nodiscard]] bool is_current(const Entry& entry) const {
    return is_open(entry.node) && nodes_[entry.node].value == entry.value;
  }

  /// A node's ancestors may have got longer paths since it was reached, so the weights are summed.
  void offer(NodeId node, Move end) const {
    std::vector<Symbol> path;
    if (end.symbol != no_symbol) path.push_back(end.symbol);
    Value value = end.weight;
    for (; nodes_[node].parent != no_node; node = nodes_[node].parent) {
      path.push_back(nodes_[node].move.symbol);
      value += nodes_[node].move.weight;
    }
    reporter_.offer(value, [&] { return std::vector(path.rbegin(), path.rend()); });
  }

  void enqueue(NodeId node) {
    const auto [value, rest, parent, move, open] = nodes_[node];
    queue_.push_back({value + rest, value, tie_break_(states_[node]), node});
    std::push_heap(queue_.begin(), queue_.end());
  }

  void pop() {
    std::pop_heap(queue_.begin(), queue_.end());
    queue_.pop_back();
    poller_.step();
  }

  /// Relaxes an arc into a state. Returns the node if that opens or reopens it, and else `no_node`.
  NodeId reach(State<M> state, Value value, NodeId parent, Move move) {
    const std::uint64_t hash = hash_of(state);
    NodeId node = by_state_.find(
        hash, [&](NodeId other) { return std::ranges::equal(states_[other], state); });
    if (node != no_node && nodes_[node].value >= value) return no_node;
    const Value rest = node == no_node ? model_.upper_bound(state) : nodes_[node].rest;
    if (extend(value, rest) <= reporter_.value()) return no_node;
    if (node == no_node) {
      if (nodes_.size() == no_node) throw Stopped{StopReason::memory};
      node = static_cast<NodeId>(nodes_.size());
      states_.add(state);
      nodes_.emplace_back();
      by_state_.insert(hash, node);
    }
    nodes_[node] = {value, rest, parent, move, true};
    enqueue(node);
    return node;
  }

  const M& model_;
  Estimate<M> tie_break_;
  const Reporter& reporter_;
  LimitPoller poller_;
  Rows<typename M::Cell> states_;
  Buffer<Record> nodes_;
  IdTable by_state_;
  Buffer<Entry> queue_;
  Successors<typename M::Cell> next_;
};

}  // namespace lcsdd::internal
