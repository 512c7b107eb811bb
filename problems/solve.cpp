#include <lcsdd/problems/solve.hpp>

#include <lcsdd/problems/astar_options.hpp>
#include <lcsdd/problems/cliques/conflict_graph.hpp>
#include <lcsdd/problems/lcs/solver.hpp>
#include <lcsdd/problems/run.hpp>
#include <lcsdd/problems/variants/entry.hpp>

#include <algorithm>

namespace lcsdd {
namespace {

using namespace internal;

void require_suited(const SolveOptions& options, Problem problem) {
  using enum BeamGuide;
  const bool moves_cuts = options.method == SolveMethod::local_search ||
                          options.method == SolveMethod::neighbourhood_search;
  require(!moves_cuts || problem == Problem::square,
          "the methods rls and rvns are only for the problem square");
  if (options.method == SolveMethod::clique) require_conflict_graph(problem);
  require(options.guide != ratio || problem == Problem::constrained,
          "the guide ratio is only for the problem constrained");
  require(!options.all || (problem == Problem::lcs && options.method != SolveMethod::clique),
          "all optima are counted only for the problem lcs, and not by the method clique");
  constexpr std::array shared_guides{automatic, ex, h, pow, ub, rank, ratio};
  require(problem == Problem::lcs || std::ranges::count(shared_guides, options.guide) > 0,
          "a variant takes the guide auto, ex, h, pow, ub or rank, and constrained also ratio");
}

}  // namespace

Result solve(const Instance& instance, const SolveOptions& options) {
  require(options.width != 0, "width must be at least 1");
  require(options.lambda >= 0 && options.lambda <= 1, "lambda must be from 0 to 1");
  require(options.mu >= 1, "mu must be at least 1");
  require(options.window >= 0, "window must not be negative");
  require(options.norm > 0 && options.norm <= 16, "norm must be above 0 and at most 16");
  require_astar_options(options.branching);
  require_suited(options, instance.problem);
  const bool is_plain = instance.problem == Problem::lcs && options.method != SolveMethod::clique;
  Result result = run_within(instance, options.limits, options.on_progress,
                             [&](const Sequences& sequences, Budget& budget, Ledger& ledger) {
                               if (is_plain) return lcs::solve(sequences, options, budget, ledger);
                               variants::solve(instance, options, budget, ledger);
                             });
  if (length_of(result.solution) == result.upper_bound && !options.all) result.stopped_by.reset();
  return result;
}

}  // namespace lcsdd
