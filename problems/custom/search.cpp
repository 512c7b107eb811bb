#include <lcsdd/problems/custom/search.hpp>

#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/custom/adapter.hpp>
#include <lcsdd/search/cutset_search.hpp>
#include <lcsdd/search/model_expander.hpp>

#include <new>

namespace lcsdd::internal::custom {
namespace {

using lcsdd::custom::Compiler;
using CustomOptions = lcsdd::custom::Options;
using CustomResult = lcsdd::custom::Result;

void announce(const CustomOptions& options, const Budget& budget, std::optional<Value> lower_bound,
              Value upper_bound, const char* source) {
  if (!options.on_progress) return;
  options.on_progress({budget.wall_seconds(), lower_bound, upper_bound, source});
}

std::unique_ptr<ResumableSearch> search_for(const Adapter& model, const CustomOptions& options,
                                            const Reporter& reporter, Budget& budget) {
  const std::size_t width = options.width.value_or(no_node);
  auto guide = std::make_unique<BoundGuide<Adapter>>(model);
  if (options.merge.value_or(!has_coordinates(model))) {
    CutsetSearchOptions chosen{.diagrams = {.beam_width = width, .width = width}};
    if (options.compiler == Compiler::astar) chosen.diagrams.astar = {.open_limit = options.width};
    return std::make_unique<CutsetSearch<Adapter>>(model, std::move(guide), chosen, reporter,
                                                   budget);
  }
  budget.attempt([&] {
    Compilation<Adapter> run{.model = model, .budget = budget};
    const std::vector<Symbol> path =
        compile_beam(run, *guide, {.width = options.width.value_or(*CustomOptions().width)});
    reporter.offer(run.best_solution, [&] { return path; });
  });
  return make_split_search(model, {}, reporter, budget);
}

/// The value of following the symbols from the root and ending there.
Value replayed(const Adapter& model, const std::vector<Symbol>& symbols) {
  Budget budget(no_limits());
  Successors<Cell> next(model.state_size(), budget);
  Buffer<Cell> state(budget);
  try {
    const Value value = follow(model, symbols, state, next);
    next.clear();
    model.expand(state, next);
    return next.end ? value + next.end->weight : infeasible;
  } catch (const CorruptSubproblem&) {
    return infeasible;
  }
}

CustomResult solve_custom(const Adapter& model, const CustomOptions& options) {
  Budget budget(options.limits);
  const auto report = [&](const Incumbent::Snapshot& best, Incumbent::Change /*change*/) {
    if (best.value > best.upper_bound) {
      throw BrokenPromise("a solution of value {} beats the bound {}; check finds the cause",
                          best.value, best.upper_bound);
    }
    const auto value = best.value == infeasible ? std::nullopt : std::optional(best.value);
    announce(options, budget, value, best.upper_bound, "branch-and-bound");
  };
  Incumbent incumbent({.value = infeasible, .upper_bound = model.root_bound(), .listener = report});
  CustomResult result;
  result.stopped_by = run_custom(options, budget, [&] {
    announce(options, budget, {}, incumbent.upper_bound(), "root");
    const Reporter reporter(incumbent);
    run_to_end(*search_for(model, options, reporter, budget),
               [&](Value bound) { reporter.bound_the_rest(bound); });
  });
  if (incumbent.value() != infeasible) result.lower_bound = incumbent.value();
  result.upper_bound = incumbent.upper_bound();
  result.solution = incumbent.solution().symbols;
  if (result.lower_bound && replayed(model, result.solution) != result.lower_bound) {
    throw BrokenPromise("a solution changed on replay, so expand depends on more than the state");
  }
  if (incumbent.has_optimal_solution()) result.stopped_by.reset();
  result.nodes = budget.nodes();
  result.seconds = budget.wall_seconds();
  return result;
}

}  // namespace

std::optional<StopReason> run_custom(const CustomOptions& options, Budget& budget,
                                     const std::function<void()>& work) {
  require_limits(options.limits);
  require(options.width != 0, "width must be at least 1");
  return budget.run(work);
}

void compile_custom(Compilation<Adapter>& run, const CustomOptions& options) {
  run.on_bound = [&](Value bound) { announce(options, run.budget, {}, bound, "relaxed diagram"); };
  run.bound_open_paths(run.model.root_bound());
  if (options.compiler == Compiler::astar) return compile_astar(run, {.open_limit = options.width});
  compile_top_down(run, {.width = options.width});
}

}  // namespace lcsdd::internal::custom

namespace lcsdd::custom {

Result bound(const Model& model, const Options& options) {
  using namespace internal::custom;
  const Adapter adapter(model);
  internal::Budget budget(options.limits);
  internal::Compilation<Adapter> run{.model = adapter, .budget = budget};
  const auto stopped_by = run_custom(options, budget, [&] { compile_custom(run, options); });
  return {.upper_bound = run.upper_bound,
          .stopped_by = stopped_by,
          .nodes = budget.nodes(),
          .seconds = budget.wall_seconds()};
}

Result solve(const Model& model, const Options& options) {
  return internal::custom::solve_custom(internal::custom::Adapter(model), options);
}

}  // namespace lcsdd::custom
