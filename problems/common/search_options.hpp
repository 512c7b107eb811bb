// Turns the options of `solve` into those of the exact searches, with each method's defaults.
#pragma once

#include <lcsdd/problems/common/options.hpp>
#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/common/string_model.hpp>
#include <lcsdd/search/best_first.hpp>
#include <lcsdd/search/cutset_search.hpp>
#include <lcsdd/search/model_expander.hpp>

#include <cmath>

namespace lcsdd::internal {

template <class Options>
AStarOptions astar_options(const Options& options) {
  AStarOptions astar{.open_limit = options.open_limit, .complete = options.complete};
  if (options.labeling == Labeling::dynamic) astar.patience = options.patience;
  return astar;
}

/// @throws std::invalid_argument if one is out of range.
template <class Options>
void require_astar_options(const Options& options) {
  require(options.open_limit != 0, "open_limit must be at least 1");
  require(options.patience != 0, "patience must be at least 1");
}

/// The search of the method `bnb`.
/// @param make_guide gives that of the restricted diagrams.
/// @param has_few_strings whether wide layers repay their search for dominators.
template <HasMerge M>
std::unique_ptr<ResumableSearch> make_branch_and_bound(
    const M& model, const std::function<std::unique_ptr<Guide<M>>()>& make_guide,
    bool has_few_strings, const SolveOptions& options, Reporter reporter, Budget& budget) {
  const BranchingOptions& given = options.branching;
  if (given.relaxation == Relaxation::automatic) {
    const ExactRules rules{.rough_bounds = given.rough_bounds,
                           .dominance = given.dominance && has_few_strings,
                           .width = options.width};
    return make_split_search(model, rules, std::move(reporter), budget);
  }
  CutsetSearchOptions chosen{
      .diagrams = {.beam_width = options.width.value_or(100),
                   .width = options.width.value_or(1000),
                   .rough_bounds = given.rough_bounds,
                   .dominance = given.dominance},
      .branching = {.frontier = given.cutset == Cutset::frontier,
                    .local_bounds = given.local_bounds},
      .thresholds = {.equal = given.cache, .covering = given.cache && given.dominance}};
  if (given.relaxation == Relaxation::astar) chosen.diagrams.astar = astar_options(given);
  return std::make_unique<CutsetSearch<M>>(model, make_guide(), chosen, std::move(reporter),
                                           budget);
}

/// The defaults lie between those that Djukanovic (2020) tuned for solutions and for bounds.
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

/// length^norm, scaled, for each suffix length. Their sum ranks as the norm does (the thesis' κ).
inline Buffer<float> norm_terms(std::size_t longest, double norm, Budget& budget) {
  Buffer<float> terms(longest + 1, budget);
  for (std::size_t rest = 0; rest <= longest; ++rest) {
    terms[rest] = static_cast<float>(
        std::pow(static_cast<double>(rest) / static_cast<double>(terms.size()), norm));
  }
  return terms;
}

}  // namespace lcsdd::internal
