#include <lcsdd/problems/bound.hpp>

#include <lcsdd/problems/astar_options.hpp>
#include <lcsdd/problems/engines.hpp>
#include <lcsdd/problems/lcs/prover.hpp>
#include <lcsdd/problems/lcs/relaxed.hpp>
#include <lcsdd/problems/lcs/root.hpp>
#include <lcsdd/problems/team/team.hpp>
#include <lcsdd/problems/variants/entry.hpp>

#include <limits>

namespace lcsdd {
namespace {

using namespace internal;

void run_method(const Sequences& sequences, const BoundOptions& options, Budget& budget,
                Ledger& ledger) {
  constexpr double all_the_time = std::numeric_limits<double>::infinity();
  lcs::bound_by_letters(sequences, ledger);
  const bool only_pairs = options.method == BoundMethod::root || options.subset_size == 2;
  const lcs::RootPairs pairs = lcs::bound_by_pairs(
      sequences, only_pairs ? all_the_time : lcs::seconds_for_pairs(budget), budget, ledger);
  const auto climb = [&] {
    lcs::Prover prover(sequences,
                       {.start = pairs.shortest, .top = options.subset_size, .seed = options.seed},
                       budget, ledger);
    const bool may_dive = options.method == BoundMethod::automatic && !options.subset_size;
    return may_dive ? prover.bound() : prover.climb(all_the_time);
  };
  switch (options.method) {
    case BoundMethod::root:
      break;
    case BoundMethod::top_down:
    case BoundMethod::astar:
      lcs::bound_by_relaxed_diagram(sequences, options, budget, ledger);
      break;
    case BoundMethod::automatic:
    case BoundMethod::projection:
      ledger.result.stopped_by = climb();
      // With no rung to show, the remaining pairs are the best use of the time.
      if (!pairs.all_measured && !ledger.result.diagram_bound) {
        lcs::bound_by_pairs(sequences, all_the_time, budget, ledger);
      }
      break;
  }
}

}  // namespace

Result bound(const Instance& instance, const BoundOptions& options) {
  return bound_together(instance, options, {});
}

Result internal::bound_together(const Instance& instance, const BoundOptions& options,
                                const Company& company) {
  require(options.width != 0, "width must be at least 1");
  require_astar_options(options);
  require(options.subset_size.value_or(2) >= 2, "subset_size must be at least 2");
  const bool compiles_all_strings =
      options.method == BoundMethod::top_down || options.method == BoundMethod::astar;
  Limits limits = options.limits;
  std::optional<Team> team;
  if (company.size() > 1) {
    limits.stop = team.emplace(instance, company, CheckpointOptions(), limits, false).stop_token();
  }
  return run_engine(
      instance, limits, options.on_progress,
      {.plain = [&](const Sequences& sequences, Budget& budget,
                    Ledger& ledger) { run_method(sequences, options, budget, ledger); },
       .variant = [&](const Instance& given, Budget& budget,
                      Ledger& ledger) { variants::bound(given, options, budget, ledger); },
       .needs_tables = [&](const Sequences&, const Budget&) { return compiles_all_strings; },
       .setting = {team ? &*team : nullptr}});
}

}  // namespace lcsdd
