#include <lcsdd/problems/solve.hpp>

#include <lcsdd/problems/lcs/solver.hpp>
#include <lcsdd/problems/run.hpp>

namespace lcsdd {

Result solve(const Instance& instance, const SolveOptions& options) {
  using namespace internal;
  require(options.width != 0, "width must be at least 1");
  require(options.lambda >= 0 && options.lambda <= 1, "lambda must be from 0 to 1");
  require(options.mu >= 1, "mu must be at least 1");
  require(options.window >= 0, "window must not be negative");
  require(options.norm > 0 && options.norm <= 16, "norm must be above 0 and at most 16");
  require(options.branching.open_limit != 0, "open_limit must be at least 1");
  require(options.branching.patience != 0, "patience must be at least 1");
  Result result = run_within(instance, options.limits, options.on_progress,
                             [&](const Sequences& sequences, Budget& budget, Ledger& ledger) {
                               lcs::solve(sequences, options, budget, ledger);
                             });
  const bool is_optimal = static_cast<Value>(result.solution->size()) == result.upper_bound;
  if (is_optimal && !options.all) result.stopped_by.reset();
  return result;
}

}  // namespace lcsdd
