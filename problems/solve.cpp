#include <lcsdd/problems/solve.hpp>

#include <lcsdd/problems/bound.hpp>

namespace lcsdd {

Result solve(const Instance& instance, const SolveOptions& options) {
  Result result = bound(instance, {.method = BoundMethod::root, .limits = options.limits, .on_progress = options.on_progress});
  result.solution.emplace();
  return result;
}

}  // namespace lcsdd
