#include <lcsdd/problems/lcs/ladder/subset_solver.hpp>

#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/common/saved_search.hpp>
#include <lcsdd/problems/lcs/ladder/rung_reporter.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace lcsdd::internal::lcs {
namespace {

// The further the target lies below the tables' bound, the more work and layers a rung has. Both
// grow as powers of that distance, fitted here to DNA and protein. From five strings on, larger
// tables end a rung sooner.
double depth_power(const TargetOptions& options) { return options.strings <= 4 ? 0.8 : 1.3; }
double work_power(const TargetOptions& options) {
  return static_cast<double>(options.strings) - 0.5;
}

double distance(const TargetOptions& options, Value target) {
  return std::max(1.0, static_cast<double>(options.table_bound) + 1 - target);
}

/// Forecasts before this share of the time or memory is used are too rough to act on.
constexpr double warm_up = 0.04;

/// A last try takes this many times the work that proving the present bound again would.
constexpr double last_try_growth = 1.25;

/// Keeps the powers of the widths finite when a rung has far more strings than the earlier one.
constexpr double max_sharpening = 16;

std::vector<double> smoothed(const std::vector<double>& widths) {
  const auto size = static_cast<std::ptrdiff_t>(widths.size());
  std::vector<double> means;
  for (std::ptrdiff_t at = 0; at < size; ++at) {
    const std::ptrdiff_t reach = std::min({size / 50, at, size - 1 - at});
    const auto middle = widths.begin() + at;
    means.push_back(std::accumulate(middle - reach, middle + reach + 1, 0.0) /
                    static_cast<double>(2 * reach + 1));
  }
  return means;
}

}  // namespace

Value scale_work(const TargetOptions& options, Value target, double factor) {
  const double before = distance(options, target);
  const double after = before * std::pow(factor, 1 / work_power(options));
  return static_cast<Value>(std::max(std::ceil(target + before - after), options.estimate + 1.0));
}

WidthProfile WidthProfile::of_a_pair() {
  constexpr int layers = 100;
  WidthProfile profile{.strings = 2};
  for (int layer = 1; layer < layers; ++layer) profile.widths.push_back(layer * (layers - layer));
  return profile;
}

TargetController::TargetController(const TargetOptions& options, const WidthProfile& earlier)
    : options_(options),
      work_ahead_(smoothed(earlier.widths)),
      peak_ahead_(work_ahead_.size()),
      target_(options.first_target),
      profile_{.strings = options.strings} {
  // A layer of k strings is a surface of k - 1 dimensions.
  const double sharpening =
      std::min(static_cast<double>(options.strings - 1) / static_cast<double>(earlier.strings - 1),
               max_sharpening);
  double work = 0;
  double peak = 0;
  for (std::size_t layer = work_ahead_.size(); layer-- > 0;) {
    const double width = std::pow(work_ahead_[layer], sharpening);
    work += width;
    peak = std::max(peak, width);
    work_ahead_[layer] = work / width;
    peak_ahead_[layer] = peak / width;
  }
}

Value TargetController::steer(std::size_t width, double seconds, double table_seconds) {
  constexpr double fading = 0.8;
  if (!profile_.widths.empty()) {
    recent_nodes_ = fading * recent_nodes_ + profile_.widths.back();
    recent_seconds_ = fading * recent_seconds_ + (seconds - table_seconds - last_seconds_);
  }
  last_seconds_ = seconds - table_seconds;
  const auto depth = static_cast<double>(profile_.widths.size());
  const double nodes = profile_.widths.emplace_back(static_cast<double>(width));
  if (depth == 0) return target_;

  const double nearness = distance(options_, target_) / distance(options_, options_.estimate + 1);
  const double last_depth =
      std::max(1.0, options_.estimate * std::pow(nearness, depth_power(options_)));
  const auto layers = static_cast<double>(work_ahead_.size());
  const auto layer = static_cast<std::size_t>(std::min(depth / last_depth, 0.9) * layers);

  if (nodes >= warm_up * options_.max_width) {
    raise(nodes * peak_ahead_[layer] / options_.max_width, StopReason::memory);
  }
  if (const double used = seconds / options_.seconds; used >= warm_up) {
    const double needed =
        recent_seconds_ / recent_nodes_ * nodes * work_ahead_[layer] * last_depth / layers;
    // Forecasts run a quarter high and scatter by a third. A target never falls again, so an early
    // one gets the benefit of the doubt.
    const double tolerance = std::max(1.1, 1.8 - 1.1 * used);
    raise(needed / (tolerance * std::max(options_.seconds - seconds, 1e-6)), StopReason::time);
  }
  return target_;
}

/// @param excess the forecast over the limit. It corrects only the fourth root, as the effect lags.
void TargetController::raise(double excess, StopReason reason) {
  constexpr double hopeless_excess = 2;
  if (excess <= 1) return;
  limited_by_ = reason;
  if (target_ < options_.to_beat) {
    target_ = std::clamp(scale_work(options_, target_, std::pow(excess, -0.25)), target_ + 1,
                         options_.to_beat);
  } else if (excess > hopeless_excess) {
    target_ = unbounded;
  }
}

SubsetResult SubsetSolver::solve(const Plan& plan) {
  const double start = budget_.elapsed_seconds();
  const Value bound_before = context_.upper_bound();
  RungHelpers helpers(plan.subset, plan.estimate + 1,
                      plan.seconds >= context_.coordinator.cluster().min_task_seconds, context_);
  TablePlanner planner(sequences_, plan.subset, request_for(plan), cache_, budget_,
                       helpers.building());
  const std::size_t node_bytes = rung_node_bytes(plan.subset.size(), sequences_.letters, budget_);
  TargetOptions options{.strings = plan.subset.size(),
                        .estimate = plan.estimate,
                        .first_target = plan.estimate + 1,
                        .table_bound = planner.tables().empty() ? pair_bound_ : table_bound_,
                        .max_width = rung_memory_share(context_) *
                                     static_cast<double>(budget_.free_bytes()) /
                                     static_cast<double>(node_bytes)};
  if (const Value bound = context_.upper_bound(); plan.is_last_try && bound > plan.estimate) {
    options.first_target = std::min(bound, scale_work(options, bound + 1, last_try_growth));
  }
  SubsetResult outcome;
  do {
    options.to_beat = context_.upper_bound();
    options.seconds = plan.is_last_try ? forever : 0.97 * budget_.remaining_seconds();
    TargetController controller(options, plan.profile);
    const auto layer_seconds = [&] { return budget_.elapsed_seconds() - planner.seconds(); };
    const double attempt_start = layer_seconds();
    RungResult rung;
    outcome.limit = budget_.attempt(
        [&] { rung = compile(plan.subset, options.first_target, planner, controller, helpers); });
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
    if (outcome.limit == StopReason::memory || rung.target > options.to_beat || plan.is_last_try)
      break;
    const double spare = budget_.remaining_seconds() / (layer_seconds() - attempt_start);
    options.first_target = scale_work(options, rung.target, std::min(spare, 1e6));
  } while (options.first_target <= context_.upper_bound() && options.max_width >= 64);
  outcome.improved = context_.upper_bound() < bound_before;
  outcome.seconds = budget_.elapsed_seconds() - start;
  return outcome;
}

/// Tables that are to be kept get a lower floor, so that they serve about two more rungs.
TableCache::Request SubsetSolver::request_for(const Plan& plan) const {
  const Value target = plan.estimate + 1;
  const Value margin = plan.keep_tables ? 2 * (context_.upper_bound() - plan.estimate) : 0;
  return {.target = target,
          .floor = std::min(target, std::max(target - margin, context_.lower_bound() + 1)),
          .seconds = budget_.remaining_seconds() / 2};
}

RungResult SubsetSolver::compile(const Subset& subset, Value target, TablePlanner& planner,
                                 TargetController& controller, RungHelpers& helpers) {
  const double start = budget_.elapsed_seconds();
  const double tables_before = planner.seconds();
  const Steering steer = [&](Value /*depth*/, std::size_t width) {
    return controller.steer(width, budget_.elapsed_seconds() - start,
                            planner.seconds() - tables_before);
  };
  const bool recovers = context_.seeks_solutions && subset.size() == sequences_.size();
  LayerWindow window(budget_.free_bytes() / 8, budget_);
  RungReporter progress(subset.size(), context_);
  const Projection projection(sequences_, subset, budget_);
  Rung rung(projection,
            filtered_by(planner, {.steer = steer,
                                  .on_layer = std::ref(progress),
                                  .window = recovers ? &window : nullptr,
                                  .spread = helpers.expansion()}),
            budget_);
  OpenSearch(context_.coordinator, rung, spec_of(SearchKind::rung, target, subset),
             OpenSearch::Start::root, rung_source(subset.size()), budget_,
             [&] { return proof_by(planner.proof(), subset); })
      .run();
  return std::move(rung.result);
}

void SubsetSolver::enter(const Subset& subset, RungResult rung) {
  const Value bound = rung.upper_bound();
  // Even a partly recovered solution is a common subsequence.
  context_.offer({std::move(rung.ending.symbols)}, rung_source(subset.size()));
  if (subset.size() == sequences_.size()) context_.incumbent.update_lower_bound(rung.depth);
  if (subset.size() <= 4) table_bound_ = std::min(table_bound_, bound);
  if (bound <= context_.upper_bound()) context_.result.diagram_bound = bound;
}

}  // namespace lcsdd::internal::lcs
