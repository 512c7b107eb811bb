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

struct LongestPaths {
  /// In decimal.
  std::string count{};
  /// The symbols of the first ones, in ascending order.
  std::vector<std::vector<Symbol>> first{};
};

/// What a listed solution of so many symbols takes, with its copies on the way to being printed.
constexpr std::size_t listing_bytes(std::size_t symbols) { return 16 * symbols + 256; }

/// Of those from a diagram's root to its terminal. The nodes' values must be their longest paths.
/// @param arcs in the order of `from` and then of their symbols.
LongestPaths longest_paths(std::span<const DiagramNode> nodes, std::span<const Arc> arcs,
                           std::size_t listed, Budget& budget);

/// @param falls_short says, of a value and a state, that no optimal solution passes there. The
/// more often it can, the smaller the diagram.
template <Model M>
LongestPaths find_optima(const M& model, std::function<bool(Value, State<M>)> falls_short,
                         std::size_t listed, Budget& budget) {
  struct KeepAll {
    void select(Layer<typename M::Cell>& children, Layer<typename M::Cell>& layer) {
      std::swap(children, layer);
    }
  };
  Compilation<M> run{.model = model,
                     .budget = budget,
                     .recorder = {model, budget},
                     .set_aside = std::move(falls_short)};
  compile_layers(run, NodeExpander(run), KeepAll());
  const Diagram<typename M::Cell> diagram = std::move(run.recorder).finish();
  return longest_paths(diagram.nodes, diagram.arcs, listed, budget);
}

}  // namespace lcsdd::internal
