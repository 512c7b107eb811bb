#include <lcsdd/problems/custom/search.hpp>

#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/custom/adapter.hpp>
#include <lcsdd/search/branch_and_bound.hpp>

#include <new>

namespace lcsdd::internal::custom {
namespace {

using lcsdd::custom::Compiler;
using CustomOptions = lcsdd::custom::Options;
using CustomResult = lcsdd::custom::Result;

void announce(const CustomOptions& options, const Budget& budget, std::optional<Value> lower_bound,
              Value upper_bound, const char* source) {
  if (!options.on_progress) return;
  options.on_progress({budget.elapsed_seconds(), lower_bound, upper_bound, source});
}

BranchAndBoundOptions branching_for(const CustomOptions& options) {
  const std::size_t width = options.width.value_or(no_node);
  DiagramRules diagrams{.beam_width = width, .width = width};
  if (options.compiler == Compiler::astar) diagrams.astar = {.open_limit = options.width};
  return {.diagrams = diagrams};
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
  } catch (const BadPiece&) {
    return infeasible;
  }
}

CustomResult solve_custom(const Adapter& model, const CustomOptions& options) {
  Budget budget(options.limits);
  CustomResult result{.upper_bound = model.root_bound()};
  const auto report = [&](const char* source) {
    announce(options, budget, result.lower_bound, result.upper_bound, source);
  };
  const auto on_solution = [&](std::vector<Symbol> symbols, Value value) {
    if (value > result.upper_bound) {
      throw BrokenPromise("a solution of value {} beats the bound {}; check finds the cause", value,
                          result.upper_bound);
    }
    result.solution = std::move(symbols);
    result.lower_bound = value;
    report("branch-and-bound");
  };
  const auto on_bound = [&](Value bound) {
    result.upper_bound = bound;
    report("branch-and-bound");
  };
  Incumbent incumbent(infeasible, result.upper_bound, {on_solution, on_bound});
  result.stopped_by = run_custom(options, budget, [&] {
    report("root");
    BoundGuide<Adapter> guide(model);
    BranchAndBound<Adapter>(model, guide, branching_for(options), incumbent, budget).search();
  });
  if (result.lower_bound && replayed(model, result.solution) != result.lower_bound) {
    throw BrokenPromise("a solution changed on replay, so expand depends on more than the state");
  }
  if (incumbent.is_optimal()) result.stopped_by.reset();
  result.nodes = incumbent.nodes;
  result.seconds = budget.elapsed_seconds();
  return result;
}

}  // namespace

std::optional<StopReason> run_custom(const CustomOptions& options, Budget& budget,
                                     const std::function<void()>& work) {
  require_limits(options.limits);
  require(options.width != 0, "width must be at least 1");
  try {
    tbb::task_arena(budget.threads()).execute(work);
    return {};
  } catch (const Stopped& stop) {
    return stop.reason;
  } catch (const std::bad_alloc&) {
    return StopReason::memory;
  }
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
          .nodes = run.nodes,
          .seconds = budget.elapsed_seconds()};
}

Result solve(const Model& model, const Options& options) {
  return internal::custom::solve_custom(internal::custom::Adapter(model), options);
}

}  // namespace lcsdd::custom
