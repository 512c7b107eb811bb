// Counts and lists the optimal solutions, as the longest paths of an exact diagram.
//
// No node is dropped for being dominated, since one that is further along may still tie. The model
// must keep every move that an optimal solution makes, and give each solution one path.
#pragma once

#include <lcsdd/mdd/layers.hpp>

#include <functional>
#include <string>
#include <vector>

namespace lcsdd::internal {

/// The memory of one listed solution, including the copies that are made to print it.
constexpr std::size_t listing_bytes(std::size_t symbols) { return 16 * symbols + 256; }

/// The part of a diagram that its longest paths from the root to the terminal cover.
class LongestPaths {
 public:
  /// @param nodes their values are their longest paths.
  /// @param arcs in the order of `from` and then of their symbols.
  LongestPaths(std::span<const DiagramNode> nodes, std::span<const Arc> arcs, Budget& budget);

  /// The nodes are numbered anew, so that arcs lead forward: the root is 0, and the terminal last.
  [[nodiscard]] std::size_t nodes() const { return nodes_; }
  [[nodiscard]] std::span<const Arc> arcs() const { return arcs_; }

  /// In decimal.
  [[nodiscard]] std::string count() const;

  /// The symbols of the first `listed` paths, in lexicographic order.
  [[nodiscard]] std::vector<std::vector<Symbol>> first(std::size_t listed) const;

 private:
  Budget& budget_;
  NodeId nodes_ = 0;
  Buffer<Arc> arcs_;
};

/// The model must have a solution.
/// @param falls_short true only if no optimal solution reaches this state with this value.
template <Model M>
LongestPaths find_optima(const M& model, std::function<bool(Value, State<M>)> falls_short,
                         Budget& budget) {
  struct KeepAll {
    void select(Layer<typename M::Cell>& children, Layer<typename M::Cell>& layer) {
      std::swap(children, layer);
    }
  };
  Compilation<M> run{.model = model,
                     .budget = budget,
                     .recorder = {model, budget},
                     .prune = std::move(falls_short)};
  compile_layers(run, NodeExpander(run), KeepAll());
  const Diagram<typename M::Cell> diagram = std::move(run.recorder).finish();
  return {diagram.nodes, diagram.arcs, budget};
}

}  // namespace lcsdd::internal
