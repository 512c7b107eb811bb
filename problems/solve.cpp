#include <lcsdd/problems/solve.hpp>

#include <lcsdd/mdd/support/input_error.hpp>
#include <lcsdd/problems/astar_options.hpp>
#include <lcsdd/problems/common/solution.hpp>
#include <lcsdd/problems/conflict_graph/conflict_graph.hpp>
#include <lcsdd/problems/engines.hpp>
#include <lcsdd/problems/lcs/solver.hpp>
#include <lcsdd/problems/team/team.hpp>
#include <lcsdd/problems/variants/entry.hpp>

#include <algorithm>

namespace lcsdd {
namespace {

using namespace internal;

bool suits_variants(BeamGuide guide) {
  using enum BeamGuide;
  return std::ranges::count(std::array{automatic, ex, h, pow, ub, rank, ratio}, guide) > 0;
}

void require_suited(const SolveOptions& options, Problem problem) {
  const bool moves_cuts = options.method == SolveMethod::local_search ||
                          options.method == SolveMethod::neighbourhood_search;
  require(!moves_cuts || problem == Problem::square,
          "the methods rls and rvns are only for the problem square");
  if (options.method == SolveMethod::clique) require_conflict_graph(problem);
  require(options.guide != BeamGuide::ratio || problem == Problem::constrained,
          "the guide ratio is only for the problem constrained");
  require(!options.all || (problem == Problem::lcs && options.method != SolveMethod::clique),
          "all optima are counted only for the problem lcs, and not by the method clique");
  require(problem == Problem::lcs || suits_variants(options.guide),
          "a variant takes the guide auto, ex, h, pow, ub or rank, and constrained also ratio");
}

/// Two strings are solved with no table, in time that grows with the product of their lengths.
bool is_pair_in_reach(const Sequences& sequences, const Budget& budget) {
  constexpr double cells_per_second = 1e10;
  return sequences.size() == 2 && static_cast<double>(sequences[0].size() * sequences[1].size()) <
                                      cells_per_second * budget.remaining_seconds();
}

/// A plain LCS comes here for the method `clique`, or for lack of room for its own tables.
void solve_as_variant(const Instance& instance, SolveOptions options, Budget& budget,
                      Ledger& ledger) {
  if (!suits_variants(options.guide)) {
    options.guide = BeamGuide::automatic;
    ledger.result.warnings.emplace_back(
        "the guide's tables do not fit the limits, so auto chose one");
  }
  variants::solve(instance, options, budget, ledger);
  if (options.all && ledger.is_solved()) ledger.result.stopped_by = StopReason::memory;
}

void require_initial(const Instance& instance, const InitialSolution& initial) {
  if (initial.symbols.empty()) return;
  require_instance(instance);
  if (const auto flaw = find_flaw(instance, {initial.symbols, initial.positions})) {
    throw std::invalid_argument("initial: " + *flaw);
  }
}

/// A checkpoint's proof may take many runs, so `auto` plans it as one with no time limit.
void take_up(const SolveOptions& options, std::size_t shortest, Budget& budget, Ledger& ledger) {
  if (!options.checkpoint.path.empty() && options.method == SolveMethod::automatic) {
    budget.plan_without_time_limit();
  }
  ledger.seek_solutions();
  ledger.catch_up();
  const InitialSolution& initial = options.initial;
  const auto length = static_cast<Value>(initial.symbols.size());
  if (length <= ledger.lower_bound()) return;
  // The trace has a bound at every step.
  ledger.prove(static_cast<Value>(shortest), "the shortest string");
  ledger.find(initial.symbols, length, "the initial solution", initial.positions);
}

void require_options(const Instance& instance, const SolveOptions& options) {
  require(options.width != 0, "width must be at least 1");
  require(options.lambda >= 0 && options.lambda <= 1, "lambda must be from 0 to 1");
  require(options.mu >= 1, "mu must be at least 1");
  require(options.window >= 0, "window must not be negative");
  require(options.norm > 0 && options.norm <= 16, "norm must be above 0 and at most 16");
  require_astar_options(options.branching);
  require_suited(options, instance.problem);
  require(options.checkpoint.seconds > 0, "a checkpoint's seconds must be above 0");
  require_initial(instance, options.initial);
}

Result solve_checked(const Instance& instance, const SolveOptions& options, const Limits& limits,
                     Team* team) {
  const auto prepare = [&](Budget& budget, Ledger& ledger) {
    take_up(options, length_range(instance).shortest, budget, ledger);
  };
  const auto on_variant = [&](const Instance& given, Budget& budget, Ledger& ledger) {
    solve_as_variant(given, options, budget, ledger);
  };
  const auto on_plain = [&](const Sequences& sequences, Budget& budget, Ledger& ledger) {
    if (options.method == SolveMethod::clique) return on_variant(instance, budget, ledger);
    lcs::solve(sequences, options, budget, ledger);
  };
  const auto needs_tables = [&](const Sequences& sequences, const Budget& budget) {
    return options.method != SolveMethod::automatic || !is_pair_in_reach(sequences, budget);
  };
  Result result = run_engine(instance, limits, options.on_progress,
                             {.plain = on_plain,
                              .variant = on_variant,
                              .needs_tables = needs_tables,
                              .may_drop_letters = options.method != SolveMethod::clique,
                              .setting = {team, prepare}});
  if (length_of(result.solution) == result.upper_bound && !options.all) result.stopped_by.reset();
  return result;
}

}  // namespace

Result solve(const Instance& instance, const SolveOptions& options) {
  return solve_together(instance, options, {});
}

Result internal::solve_together(const Instance& instance, const SolveOptions& options,
                                const Company& company) {
  require_options(instance, options);
  Limits limits = options.limits;
  std::optional<Team> team;
  if (company.size() > 1 || !options.checkpoint.path.empty()) {
    require_instance(instance);
    if (!limits.start) limits.start = std::chrono::steady_clock::now();
    team.emplace(instance, company, options.checkpoint, limits, !options.all);
    limits.stop = team->stop_token();
    const std::optional<Claim> saved = team->claim();
    if (saved && !saved->branches() && options.method == SolveMethod::branch_and_bound) {
      throw InputError(
          options.checkpoint.path, 0,
          "it holds a proof by the method auto; go on with that, or name another file");
    }
  }
  try {
    return solve_checked(instance, options, limits, team ? &*team : nullptr);
  } catch (const BadPiece& fault) {
    if (options.checkpoint.path.empty()) throw;
    throw InputError(options.checkpoint.path, 0,
                     std::string("the checkpoint is damaged: ") + fault.what());
  }
}

}  // namespace lcsdd
