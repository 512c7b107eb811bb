#include <lcsdd/problems/lcs/ladder/subset_solver.hpp>

#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/common/saved_search.hpp>

#include <algorithm>

namespace lcsdd::internal::lcs {

SubsetResult SubsetSolver::solve(const Plan& plan) {
  const double start = budget_.elapsed_seconds();
  const Value bound_before = context_.upper_bound();
  RungHelpers helpers(plan.subset, plan.estimate + 1,
                      plan.seconds >= context_.coordinator.cluster().min_task_seconds, context_);
  const std::vector<TripleView> triples = prepare_tables(plan);
  const std::size_t node_bytes = rung_node_bytes(plan.subset.size(), sequences_.letters, budget_);
  TargetOptions options{.strings = plan.subset.size(),
                        .estimate = plan.estimate,
                        .first_target = plan.estimate + 1,
                        .screen_bound = triples.empty() ? pair_bound_ : triple_bound_,
                        .max_width = rung_memory_share(context_) *
                                     static_cast<double>(budget_.free_bytes() / node_bytes)};
  SubsetResult outcome;
  do {
    options.to_beat = context_.upper_bound();
    options.seconds = 0.97 * budget_.remaining_seconds();
    TargetController controller(options, plan.profile);
    const double attempt_start = budget_.elapsed_seconds();
    RungResult rung;
    outcome.limit = budget_.attempt(
        [&] { rung = compile(plan.subset, options.first_target, triples, controller, helpers); });
    if (outcome.limit) {
      const double widest =
          controller.profile().widths.empty() ? 0 : std::ranges::max(controller.profile().widths);
      options.max_width = std::min(options.max_width, widest) / 2;
      continue;
    }
    enter(plan.subset, rung);
    outcome.profile = controller.profile();
    if (rung.upper_bound() <= std::max(plan.estimate, rung.depth)) break;
    outcome.limit = controller.limited_by().value_or(StopReason::time);
    if (outcome.limit == StopReason::memory || rung.target > options.to_beat) break;
    const double spare = budget_.remaining_seconds() / (budget_.elapsed_seconds() - attempt_start);
    options.first_target = scale_work(options, rung.target, std::min(spare, 1e6));
  } while (options.first_target <= context_.upper_bound() && options.max_width >= 64);
  outcome.improved = context_.upper_bound() < bound_before;
  outcome.seconds = budget_.elapsed_seconds() - start;
  return outcome;
}

/// Tables to keep get a floor that is about two rungs further down.
std::vector<TripleView> SubsetSolver::prepare_tables(const Plan& plan) {
  const Value target = plan.estimate + 1;
  const Value margin = plan.keep_tables ? 2 * (context_.upper_bound() - plan.estimate) : 0;
  return triples_cache_.prepare(plan.subset,
                                {.target = target,
                                 .floor = std::max(target - margin, context_.lower_bound() + 1),
                                 .seconds = budget_.remaining_seconds() / 2});
}

RungResult SubsetSolver::compile(const Subset& subset, Value target,
                                 std::span<const TripleView> triples, TargetController& controller,
                                 RungHelpers& helpers) {
  const double start = budget_.elapsed_seconds();
  const Steering steer = [&](Value /*depth*/, std::size_t width) {
    return controller.steer(width, budget_.elapsed_seconds() - start);
  };
  const bool recovers = context_.seeks_solutions && subset.size() == sequences_.size();
  LayerWindow window(budget_.free_bytes() / 3, budget_);
  const Projection projection(sequences_, subset, budget_);
  Rung rung(projection,
            {.steer = steer,
             .triples = triples,
             .window = recovers ? &window : nullptr,
             .spread = helpers.expansion()},
            budget_);
  OpenSearch(context_.coordinator, rung, spec_of(SearchKind::rung, target, subset),
             OpenSearch::Start::root, rung_source(subset.size()), budget_)
      .run();
  return std::move(rung.result);
}

void SubsetSolver::enter(const Subset& subset, RungResult rung) {
  const Value bound = rung.upper_bound();
  // The end of a common subsequence is one too.
  context_.offer({std::move(rung.ending.symbols)}, rung_source(subset.size()));
  if (subset.size() == sequences_.size()) context_.incumbent.update_lower_bound(rung.depth);
  if (subset.size() == 3) triple_bound_ = std::min(triple_bound_, bound);
  if (bound <= context_.upper_bound()) context_.result.diagram_bound = bound;
}

}  // namespace lcsdd::internal::lcs
