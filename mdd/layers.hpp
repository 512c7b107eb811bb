// The layer loop behind every top-down diagram: exact, relaxed, restricted or filtered.
#pragma once

#include <lcsdd/mdd/compilation.hpp>
#include <lcsdd/mdd/support/id_table.hpp>

#include <algorithm>
#include <span>
#include <utility>

namespace lcsdd::internal {

/// The nodes that are the same number of arcs from the root.
template <class Cell>
struct Layer {
  Layer(std::size_t state_size, Budget& budget) : states(state_size, budget), nodes(budget) {}

  [[nodiscard]] std::size_t size() const { return nodes.size(); }

  void add(const Node& node, std::span<const Cell> state) {
    states.add(state);
    nodes.push_back(node);
  }
  void clear() {
    states.clear();
    nodes.clear();
  }

  Rows<Cell> states;
  Buffer<Node> nodes;
};

/// The first node of a layer that covers the state and has no lower value, or the layer's size.
template <HasDominance M>
std::size_t first_dominator(const M& model, const Layer<typename M::Cell>& layer, Value value,
                            State<M> state) {
  for (std::size_t at = 0; at < layer.size(); ++at) {
    at += first_cover(model, {layer.states[at].data(), (layer.size() - at) * state.size()}, state);
    if (at == layer.size() || layer.nodes[at].value >= value) return at;
  }
  return layer.size();
}

/// Expands a layer node by node, and gives each state one node.
template <Model M>
class NodeExpander {
 public:
  using Cell = typename M::Cell;

  explicit NodeExpander(Compilation<M>& run)
      : run_(run), next_(run.model.state_size(), run.budget), seen_(run.budget) {}

  void expand(const Layer<Cell>& layer, Layer<Cell>& children) {
    LimitPoller poller(run_.budget, 1 << 18);
    seen_.clear();
    for (std::size_t parent = 0; parent < layer.size(); ++parent) {
      next_.clear();
      run_.model.expand(layer.states[parent], next_);
      const Node& node = layer.nodes[parent];
      for (std::size_t move = 0; move < next_.moves.size(); ++move) {
        const NodeId child = intern(node.after(next_.moves[move]), next_.states[move], children);
        run_.recorder.add_arc(node.id, child, next_.moves[move]);
      }
      if (next_.end) run_.end_at(node, *next_.end);
      run_.recorder.mark_expanded(node.id);
      poller.step((next_.moves.size() + 1) * layer.states.row_size());
    }
  }

 private:
  NodeId intern(Node child, State<M> state, Layer<Cell>& children) {
    const std::uint64_t hash = hash_of(state);
    const NodeId duplicate = seen_.find(
        hash, [&](NodeId other) { return std::ranges::equal(children.states[other], state); });
    if (duplicate != no_node) {
      children.nodes[duplicate].absorb(child, true, true);
      run_.recorder.update(children.nodes[duplicate], state);
      return children.nodes[duplicate].id;
    }
    if (children.size() == no_node) throw Stopped{StopReason::memory};
    if (!run_.admit(child, state)) return child.id;
    seen_.insert(hash, static_cast<NodeId>(children.size()));
    children.add(child, state);
    return child.id;
  }

  Compilation<M>& run_;
  Successors<Cell> next_;
  IdTable seen_;
};

/// Compiles layer after layer, until one is empty.
///
/// `expander.expand(layer, children)` makes the candidates for the next layer, and
/// `policy.select(children, layer)` makes the layer from them, by merging or dropping some. Both
/// find their second argument empty.
template <Model M, class Expander, class Policy>
void compile_layers(Compilation<M>& run, Expander&& expander, Policy&& policy) {
  Layer<typename M::Cell> layer(run.model.state_size(), run.budget);
  Layer<typename M::Cell> children(run.model.state_size(), run.budget);
  children.nodes.push_back(run.begin(children.states.add()));
  do {
    run.budget.check();
    layer.clear();
    policy.select(children, layer);
    run.nodes += layer.size();
    children.clear();
    if (layer.size() > 0) expander.expand(layer, children);
  } while (children.size() > 0);
}

}  // namespace lcsdd::internal
