// Beam search on the LCS model, for its solution alone.
#pragma once

#include <lcsdd/bounds/embedding.hpp>
#include <lcsdd/mdd/support/scope_exit.hpp>
#include <lcsdd/problems/lcs/compilers.hpp>

#include <atomic>

namespace lcsdd::internal::lcs {

using NodeCount = std::atomic<std::uint64_t>;

template <class Cell>
struct BeamPlan {
  BeamOptions options{};
  BeamWidths<Cell> widths{};
};

/// Adds its nodes to `nodes` even if it throws.
template <class Cell>
Word search_beam(const Model<Cell>& model, Guide<Model<Cell>>& guide, const BeamPlan<Cell>& plan,
                 Budget& budget, NodeCount& nodes) {
  Compilation<Model<Cell>> run{.model = model, .budget = budget};
  const ScopeExit count_nodes([&] { nodes += run.nodes; });
  return compile_beam(run, guide, plan.options, plan.widths);
}

}  // namespace lcsdd::internal::lcs
