// Restricted diagrams: a layer keeps its most promising nodes, so every path is a solution.
#pragma once

#include <lcsdd/mdd/layers.hpp>

#include <algorithm>
#include <functional>
#include <utility>

namespace lcsdd::internal {

struct RestrictedOptions {
  std::size_t width = 1;
  /// A node is dropped if one of this many of the most promising dominates it.
  std::size_t filter = 32;
};

template <HasDominance M, Guide<M> G>
class DropPolicy {
 public:
  using Cell = typename M::Cell;

  DropPolicy(Compilation<M>& run, const G& guide, RestrictedOptions options)
      : run_(run), guide_(guide), options_(options), ranking_(run.budget) {}

  void select(const Layer<Cell>& children, Layer<Cell>& layer) {
    Pacer pacer(run_.budget, 4096);
    ranking_.clear();
    for (NodeId child = 0; child < children.size(); ++child) {
      ranking_.emplace_back(guide_.promise(children.states[child]), child);
      pacer.step();
    }
    // Twice the width leaves room for those that turn out to be dominated.
    if (ranking_.size() > 2 * options_.width) {
      std::ranges::nth_element(ranking_, ranking_.begin() + 2 * options_.width, std::greater());
      ranking_.resize(2 * options_.width);
    }
    std::ranges::sort(ranking_, std::greater());
    for (const auto& [promise, child] : ranking_) {
      if (is_dominated(children.nodes[child], children.states[child], layer)) continue;
      layer.add(children.nodes[child], children.states[child]);
      if (layer.size() == options_.width) break;
    }
  }

 private:
  [[nodiscard]] bool is_dominated(const Node& node, State<M> state, const Layer<Cell>& kept) const {
    for (std::size_t other = 0; other < std::min(kept.size(), options_.filter); ++other) {
      if (kept.nodes[other].value >= node.value && run_.model.covers(kept.states[other], state)) {
        return true;
      }
    }
    return false;
  }

  Compilation<M>& run_;
  const G& guide_;
  RestrictedOptions options_;
  Buffer<std::pair<float, NodeId>> ranking_;
};

/// Leaves the value of a solution in `run.best_solution`.
template <HasDominance M, Guide<M> G>
void compile_restricted(Compilation<M>& run, const G& guide, RestrictedOptions options) {
  compile_layers(run, NodeExpander(run), DropPolicy<M, G>(run, guide, options));
}

}  // namespace lcsdd::internal
