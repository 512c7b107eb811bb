#include <lcsdd/problems/lcs/ladder/subset_solver.hpp>

#include <lcsdd/problems/lcs/shared_rung.hpp>
#include <lcsdd/problems/lcs/submit.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace lcsdd::internal::lcs {

SubsetResult SubsetSolver::climb(const Plan& plan) {
  const double start = budget_.elapsed_seconds();
  const Value bound_before = ledger_.upper_bound();
  std::optional<SharedRung> shared;
  if (Team* team = ledger_.team) {
    shared.emplace(sequences_, plan.subset,
                   SharedRung::Plan{plan.estimate + 1, plan.seconds >= team->grain()}, *team,
                   budget_);
  }
  const std::vector<TripleView> triples = prepare_tables(plan);
  TargetOptions options{
      .strings = plan.subset.size(),
      .estimate = plan.estimate,
      .first_target = plan.estimate + 1,
      .screen_bound = triples.empty() ? pair_bound_ : triple_bound_,
      .max_width = SharedRung::share_of_memory(ledger_) *
                   widest_rung_layer(plan.subset.size(), sequences_.letters, budget_)};
  SubsetResult ascent;
  do {
    options.to_beat = ledger_.upper_bound();
    options.seconds = 0.97 * budget_.remaining_seconds();
    TargetController controller(options, plan.profile);
    const double attempt_start = budget_.elapsed_seconds();
    RungResult rung;
    ascent.limit = budget_.attempt(
        [&] { rung = compile(plan.subset, triples, controller, shared ? &*shared : nullptr); });
    if (ascent.limit) {
      const double widest =
          controller.profile().widths.empty() ? 0 : std::ranges::max(controller.profile().widths);
      options.max_width = std::min(options.max_width, widest) / 2;
      continue;
    }
    enter(plan.subset, rung);
    ascent.profile = controller.profile();
    if (rung.upper_bound() <= std::max(plan.estimate, rung.depth)) break;
    ascent.limit = controller.limited_by().value_or(StopReason::time);
    if (ascent.limit == StopReason::memory || rung.target > options.to_beat) break;
    const double spare = budget_.remaining_seconds() / (budget_.elapsed_seconds() - attempt_start);
    options.first_target = scale_work(options, rung.target, std::min(spare, 1e6));
  } while (options.first_target <= ledger_.upper_bound() && options.max_width >= 64);
  ascent.improved = ledger_.upper_bound() < bound_before;
  ascent.seconds = budget_.elapsed_seconds() - start;
  return ascent;
}

/// Tables to keep get a floor that is about two rungs further down.
std::vector<TripleView> SubsetSolver::prepare_tables(const Plan& plan) {
  const Value target = plan.estimate + 1;
  const Value margin = plan.keep_tables ? 2 * (ledger_.upper_bound() - plan.estimate) : 0;
  return triples_cache_.prepare(plan.subset,
                                {.target = target,
                                 .floor = std::max(target - margin, ledger_.lower_bound() + 1),
                                 .seconds = budget_.remaining_seconds() / 2});
}

RungResult SubsetSolver::compile(const Subset& subset, std::span<const TripleView> triples,
                                 TargetController& controller, SharedRung* shared) {
  const double start = budget_.elapsed_seconds();
  const Steering steer = [&](Value /*depth*/, std::size_t width) {
    nodes_ += width;
    return controller.steer(width, budget_.elapsed_seconds() - start);
  };
  const bool retrace = ledger_.result.solution && subset.size() == sequences_.size();
  LayerWindow window(budget_.free_bytes() / 3, budget_);
  return compile_rung(
      Projection(sequences_, subset, budget_),
      {.steer = steer, .triples = triples, .window = retrace ? &window : nullptr, .shared = shared},
      budget_);
}

void SubsetSolver::enter(const Subset& subset, RungResult rung) {
  const Value bound = rung.upper_bound();
  const std::string source = fmt::format("projection on {} strings", subset.size());
  // The end of a common subsequence is one too.
  submit(std::move(rung.ending.symbols), source, sequences_, ledger_);
  if (subset.size() == sequences_.size()) ledger_.attain(rung.depth);
  if (subset.size() == 3) triple_bound_ = std::min(triple_bound_, bound);
  if (bound <= ledger_.upper_bound()) ledger_.result.diagram_bound = bound;
  ledger_.prove(bound, source, subset);
}

}  // namespace lcsdd::internal::lcs
