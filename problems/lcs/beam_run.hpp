// Beam search on the LCS model, compiled once for each size of cell.
#pragma once

#include <lcsdd/bounds/embedding.hpp>
#include <lcsdd/problems/lcs/model.hpp>
#include <lcsdd/search/beam.hpp>

#include <atomic>

namespace lcsdd::internal::lcs {

using NodeCount = std::atomic<std::uint64_t>;

template <class Cell>
struct BeamPlan {
  BeamOptions options{};
  typename Beam<Model<Cell>>::Widths widths{};
};

/// Adds its nodes to `nodes` even if it throws.
template <class Cell>
Word search_beam(const Model<Cell>& model, Guide<Model<Cell>>& guide, const BeamPlan<Cell>& plan,
                 Budget& budget, NodeCount& nodes);

/// A node has a few children with states, and a share of the lists, the tables and the trail.
template <class Cell>
std::size_t widest_in_memory(const Model<Cell>& model, const Budget& budget) {
  return budget.free_bytes() / (8 * model.state_size() * sizeof(Cell) + 640) + 1;
}

}  // namespace lcsdd::internal::lcs
