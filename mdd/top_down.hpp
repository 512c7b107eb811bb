// Top-down compilation of exact and relaxed diagrams.
//
// A layer that is too wide keeps its most promising nodes and merges all the others into one
// (Bergman, Cire, van Hoeve and Hooker 2016; the ranking is Horn and Raidl's, 2021). The merged
// state covers its parts, so no solution is lost.
#pragma once

#include <lcsdd/mdd/layers.hpp>
#include <lcsdd/mdd/parallel.hpp>

#include <algorithm>
#include <optional>
#include <utility>

namespace lcsdd::internal {

struct TopDownOptions {
  /// The most nodes in a layer (the paper's β). Empty: no limit, so the diagram is exact.
  std::optional<std::size_t> width{};
};

template <HasMerge M>
class MergePolicy {
 public:
  using Cell = typename M::Cell;

  MergePolicy(Compilation<M>& run, TopDownOptions options)
      : run_(run), width_(options.width.value_or(no_node)), ranking_(run.budget) {}

  void select(Layer<Cell>& children, Layer<Cell>& layer) {
    rank(children);
    // Every path that has not ended passes through this layer.
    run_.bound_open_paths(std::ranges::max(ranking_, {}, &Rank::bound).bound);
    if (children.size() <= width_) {
      std::swap(children, layer);
      return;
    }
    std::ranges::nth_element(ranking_, ranking_.begin() + (width_ - 1), is_better);
    for (const Rank& kept : std::span(ranking_).first(width_)) {
      layer.add(children.nodes[kept.child], children.states[kept.child]);
    }
    Node& merged = layer.nodes.back();
    const MutableState<M> state = layer.states[width_ - 1];
    const auto surplus = std::span(ranking_).subspan(width_);
    for (const Rank& lost : surplus) {
      merge_nodes(run_.model, merged, state, children.nodes[lost.child],
                  children.states[lost.child]);
      run_.recorder.redirect(children.nodes[lost.child].id, merged.id);
    }
    run_.recorder.update(merged, state);
  }

 private:
  struct Rank {
    Value bound;
    NodeId child;
  };

  static bool is_better(Rank a, Rank b) {
    return a.bound != b.bound ? a.bound > b.bound : a.child < b.child;
  }

  void rank(const Layer<Cell>& children) {
    ranking_.resize(children.size());
    constexpr std::size_t piece = 512;
    for_each_index((children.size() + piece - 1) / piece, [&](std::size_t at) {
      run_.budget.check();
      const std::size_t end = std::min(children.size(), (at + 1) * piece);
      for (auto child = static_cast<NodeId>(at * piece); child < end; ++child) {
        const Value rest = run_.model.upper_bound(children.states[child]);
        ranking_[child] = {extend(children.nodes[child].value, rest), child};
      }
    });
  }

  Compilation<M>& run_;
  std::size_t width_;
  Buffer<Rank> ranking_;
};

template <HasMerge M>
void compile_top_down(Compilation<M>& run, TopDownOptions options) {
  compile_layers(run, NodeExpander(run), MergePolicy(run, options));
  run.bound_open_paths(infeasible);
}

}  // namespace lcsdd::internal
