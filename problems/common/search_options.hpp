// Turns the options of `solve` into those of the exact searches, with each method's defaults.
#pragma once

#include <lcsdd/problems/astar_options.hpp>
#include <lcsdd/problems/common/options.hpp>
#include <lcsdd/search/best_first.hpp>
#include <lcsdd/search/branch_and_bound.hpp>

#include <cmath>

namespace lcsdd::internal {

inline BranchAndBoundOptions branch_and_bound_options(const SolveOptions& options) {
  const BranchingOptions& given = options.branching;
  const std::size_t width = options.width.value_or(1000);
  DiagramRules diagrams{.beam_width = options.width.value_or(100),
                        .width = width,
                        .defer = given.relaxation == Relaxation::automatic,
                        .rough_bounds = given.rough_bounds,
                        .dominance = given.dominance};
  if (given.relaxation == Relaxation::astar) diagrams.astar = astar_options(given);
  return {.diagrams = diagrams,
          .branching = {.frontier = given.cutset == Cutset::frontier,
                        .local_bounds = given.local_bounds},
          .thresholds = {.equal = given.cache, .covering = given.cache && given.dominance}};
}

/// The widths and steps lie between those that the thesis tuned for solutions and for bounds.
inline BestFirstOptions best_first_options(const SolveOptions& options) {
  const HybridOptions& given = options.hybrid;
  BestFirstOptions chosen{
      .width = options.width.value_or(500), .steps = given.steps, .filter = options.filter};
  if (options.method == SolveMethod::astar_beam) chosen.sweep = Sweep::beam;
  if (options.method == SolveMethod::astar_columns) {
    chosen.sweep = Sweep::columns;
    chosen.width = options.width.value_or(100);
  }
  if (options.method == SolveMethod::pack) {
    chosen.sweep = Sweep::pack;
    chosen.steps = 0;
    chosen.growth = given.pack_step;
    chosen.max_width = given.pack_limit.value_or(no_node);
  }
  return chosen;
}

/// For each length of a rest its term, so that their sum ranks as the norm does (the thesis' κ).
inline Buffer<float> norm_terms(std::size_t longest, double norm, Budget& budget) {
  Buffer<float> terms(longest + 1, budget);
  for (std::size_t rest = 0; rest <= longest; ++rest) {
    terms[rest] = static_cast<float>(
        std::pow(static_cast<double>(rest) / static_cast<double>(terms.size()), norm));
  }
  return terms;
}

}  // namespace lcsdd::internal
