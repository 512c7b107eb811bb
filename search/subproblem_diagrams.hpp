// The two diagrams of one subproblem, compiled within a size.
#pragma once

#include <lcsdd/mdd/astar.hpp>
#include <lcsdd/mdd/top_down.hpp>
#include <lcsdd/search/beam.hpp>
#include <lcsdd/search/branching.hpp>
#include <lcsdd/search/incumbent.hpp>

#include <optional>
#include <utility>
#include <vector>

namespace lcsdd::internal {

struct DiagramRules {
  /// Of the restricted diagrams.
  std::size_t beam_width = 1;
  /// Of the top-down diagrams.
  std::size_t width = 1;
  /// Their surplus nodes are not merged, but left with the model's bound as branches. Such a
  /// diagram is a restricted one too, so only the root gets another.
  bool defer = false;
  /// Relax by A*C instead, if the model has labels.
  std::optional<AStarOptions> astar{};
  /// Leave a node unexpanded if the model's bound keeps it from beating the incumbent.
  bool rough_bounds = true;
  /// Drop the dominated nodes of a layer. A*C always drops some.
  bool dominance = true;
};

/// How far a subproblem's relaxed diagram may grow.
struct DiagramLimits {
  /// No layer or open list is wider, whatever the rules say.
  std::size_t width = 0;
  /// Further nodes are left unexpanded. With 0, the diagram is the subproblem and its children.
  std::size_t nodes = 0;
};

template <HasMerge M>
struct SubproblemDiagrams {
  /// The value and symbols of the best solution that a beam finds from the state on.
  std::pair<Value, std::vector<Symbol>> restricted(Guide<M>& guide, std::size_t max_width) const {
    Compilation<M> run{.model = model, .budget = budget, .origin = state, .origin_value = value};
    const BeamOptions options{.width = std::min(rules.beam_width, max_width),
                              .filter = rules.dominance ? std::size_t{8} : 0,
                              .to_beat = rules.rough_bounds ? incumbent.value() : infeasible};
    std::vector<Symbol> symbols = compile_beam(run, guide, options);
    incumbent.nodes += run.nodes;
    return {run.best_solution, std::move(symbols)};
  }

  Branching<M> relaxed(DiagramLimits limits) const {
    Compilation<M> run{.model = model,
                       .budget = budget,
                       .recorder = {model, budget},
                       .origin = state,
                       .origin_value = value};
    std::size_t made = 0;
    run.prune = [&](Value child_value, State<M> child) {
      return ++made > limits.nodes || is_pruned(child_value, child);
    };
    compile(run, limits.width);
    incumbent.nodes += run.nodes;
    return {model, std::move(run.recorder).finish(), budget};
  }

  [[nodiscard]] bool is_pruned(Value child_value, State<M> child) const {
    if (rules.rough_bounds && extend(child_value, model.upper_bound(child)) <= incumbent.value()) {
      return true;
    }
    return cache.find(child, child_value) >= child_value;
  }

  void compile(Compilation<M>& run, std::size_t max_width) const {
    if constexpr (HasLabels<M>) {
      if (std::optional<AStarOptions> options = rules.astar) {
        options->open_limit = std::min(options->open_limit.value_or(max_width), max_width);
        return compile_astar(run, *options);
      }
    }
    compile_top_down(run, {.width = std::min(rules.width, max_width),
                           .dominance = rules.dominance,
                           .defer = rules.defer});
  }

  const M& model;
  const DiagramRules& rules;
  const ThresholdCache<M>& cache;
  Incumbent& incumbent;
  Budget& budget;
  State<M> state;
  Value value;
};

}  // namespace lcsdd::internal
