#include <lcsdd/search/lagrangian/dual.hpp>

#include <algorithm>
#include <cmath>

namespace lcsdd::internal {
namespace {

constexpr std::size_t steps_per_filter = 12;
constexpr std::size_t steps_per_chain = 16;
/// The newest subgradient's weight in a multiplier's `trend`.
constexpr float freshness = 0.1F;
constexpr int failures_per_retreat = 10;

/// Truncates. The direction of rounding does not matter, only that sums stay exact.
float whole(float number) { return static_cast<float>(static_cast<std::int32_t>(number)); }

}  // namespace

LagrangianDual::LagrangianDual(const ChainProblem& problem, Budget& budget)
    : columns_(problem.columns),
      poller_(budget, 1 << 15),
      maxima_(problem.columns, budget),
      weights_(budget),
      heaviest_(budget),
      flags_(budget),
      lowest_(problem.resources, budget),
      of_resources_(budget),
      twins_(budget),
      multipliers_(budget) {}

double LagrangianDual::descend(LinkSet& set, const Descent& descent) {
  find_contested(set);
  for (Multiplier* multiplier : multipliers_) multiplier->trial = multiplier->best;
  for (LinkSet::Entry& entry : set.entries) entry.use = 0;
  const auto steps = static_cast<float>(descent.steps);
  Progress progress;
  for (std::size_t step = 0; step < descent.steps; ++step) {
    poller_.step(set.entries.size() + columns_ / 16 + 1);
    const double all_multipliers = weigh(set);
    const float weight = sweep_forward(set);
    const double bound = (weight + all_multipliers) / set.unit;
    trace(set, weight);
    if (descent.on_chain && step % steps_per_chain == 4) descent.on_chain(chain_);
    const Value target = descent.target ? descent.target() : 0;
    if (bound < target) return bound;

    // Later chains count for more, and the shares add up to 1.
    const float share = 2 * static_cast<float>(step + 1) / (steps * (steps + 1));
    for (const NodeId entry : chain_) set.entries[entry].use += share;
    judge(bound, update_trends(set, step), progress);
    if (descent.target && step % steps_per_filter == 0) {
      drop_light_links(set, double{set.unit} * target - all_multipliers);
    }
    const double gap = std::min(progress.bound - target + 0.5, 3 + 0.05 * progress.bound);
    move_trials(set, progress.step_size * gap);
  }
  return progress.bound;
}

Chain LagrangianDual::longest_chain(const LinkSet& set) {
  weights_.assign(set.entries.size(), 1);
  trace(set, sweep_forward(set));
  return chain_;
}

std::span<const float> LagrangianDual::best_weights(LinkSet& set) {
  find_contested(set);
  for (Multiplier* multiplier : multipliers_) multiplier->trial = multiplier->best;
  weigh(set);
  return weights_;
}

void LagrangianDual::find_contested(LinkSet& set) {
  std::ranges::fill(lowest_, no_node);
  twins_.clear();
  for (NodeId at = 0; at < set.entries.size(); ++at) {
    const Link& link = set.entries[at].link;
    for (const std::uint32_t resource : link.resources) {
      lowest_[resource] = lowest_[resource] <= link.column ? 0 : link.column + 1;
    }
    if (link.twin != no_node && link.twin > at) twins_.push_back(at);
  }
  of_resources_.clear();
  for (std::uint32_t resource = 0; resource < lowest_.size(); ++resource) {
    if (resource != no_resource && lowest_[resource] == 0) {
      of_resources_.push_back(&set.multipliers[resource]);
    } else {
      set.multipliers[resource] = {};
    }
  }
  multipliers_ = of_resources_;
  for (const NodeId first : twins_) multipliers_.push_back(&set.entries[first].shift);
}

/// @returns the sum of the multipliers.
double LagrangianDual::weigh(LinkSet& set) {
  weights_.resize(set.entries.size());
  for (std::size_t at = 0; at < weights_.size(); ++at) {
    const auto [first, second] = set.entries[at].link.resources;
    weights_[at] = set.unit - set.multipliers[first].trial - set.multipliers[second].trial;
  }
  for (const NodeId first : twins_) {
    LinkSet::Entry& entry = set.entries[first];
    const float refund = set.unit - weights_[first];
    const float half = whole(refund / 2);
    entry.shift.trial = std::clamp(entry.shift.trial, -half, refund - half);
    weights_[first] += half + entry.shift.trial;
    weights_[entry.link.twin] += refund - half - entry.shift.trial;
  }
  double sum = 0;
  for (const Multiplier* multiplier : of_resources_) sum += multiplier->trial;
  return sum;
}

/// Columns descend within a row, so a link never builds on one of its own row.
float LagrangianDual::sweep_forward(const LinkSet& set) {
  heaviest_.resize(set.entries.size());
  maxima_.clear();
  for (std::size_t at = 0; at < heaviest_.size(); ++at) {
    const std::uint32_t column = set.entries[at].link.column;
    maxima_.raise(column, heaviest_[at] = maxima_.before(column) + weights_[at]);
  }
  return maxima_.before(columns_);
}

void LagrangianDual::trace(const LinkSet& set, float weight) {
  chain_.clear();
  Link next{.row = no_node, .column = no_node};
  for (auto at = static_cast<NodeId>(heaviest_.size()); weight > 0 && at-- > 0;) {
    if (heaviest_[at] != weight || !precedes(set.entries[at].link, next)) continue;
    chain_.push_back(at);
    next = set.entries[at].link;
    weight -= weights_[at];
  }
  std::ranges::reverse(chain_);
}

void LagrangianDual::drop_light_links(LinkSet& set, double least_weight) {
  flags_.resize(set.entries.size());
  maxima_.clear();
  for (std::size_t at = flags_.size(); at-- > 0;) {
    const std::size_t mirrored = columns_ - 1 - set.entries[at].link.column;
    const float after = maxima_.before(mirrored);
    flags_[at] = heaviest_[at] + after >= least_weight ? 1 : 0;
    maxima_.raise(mirrored, after + weights_[at]);
  }
  set.keep(flags_);
  find_contested(set);
}

/// @returns whether the new subgradient makes an acute or right angle with the trend.
bool LagrangianDual::update_trends(LinkSet& set, std::size_t step) {
  for (Multiplier* multiplier : multipliers_) multiplier->slope = 0;
  for (Multiplier* multiplier : of_resources_) multiplier->slope = 1;
  for (const NodeId at : chain_) {
    const Link& link = set.entries[at].link;
    const bool has_twin = link.twin != no_node;
    for (const auto resource : link.resources)
      set.multipliers[resource].slope -= has_twin ? 0.5F : 1;
    if (has_twin) set.entries[std::min(at, link.twin)].shift.slope += at < link.twin ? 1 : -1;
  }
  const float share = std::max(freshness, 1 / static_cast<float>(step + 1));
  float agreement = 0;
  for (Multiplier* multiplier : multipliers_) {
    agreement += multiplier->trend * multiplier->slope;
    // The small term keeps a fading trend from becoming a slow subnormal number.
    multiplier->trend += share * (multiplier->slope - multiplier->trend) + 1e-9F;
  }
  return step == 0 || agreement >= 0;
}

void LagrangianDual::judge(double bound, bool on_course, Progress& progress) {
  if (bound < progress.bound) {
    for (Multiplier* multiplier : multipliers_) multiplier->best = multiplier->trial;
    if (on_course) progress.step_size = std::min(2.0F, 1.1F * progress.step_size);
    progress.bound = bound;
    progress.failures = 0;
  } else if (++progress.failures % failures_per_retreat == 0) {
    progress.step_size *= 0.66F;
  }
}

void LagrangianDual::move_trials(const LinkSet& set, double wanted_gain) {
  float norm = 0;
  for (std::size_t at = 0; at < multipliers_.size(); ++at) {
    const Multiplier& multiplier = *multipliers_[at];
    const bool is_stuck = at < of_resources_.size() && multiplier.best == 0 && multiplier.trend > 0;
    norm += is_stuck ? 0 : multiplier.trend * multiplier.trend;
  }
  const float stride = static_cast<float>(wanted_gain) * set.unit / std::max(norm, 1.0F);
  const float most = 2 * set.unit;
  for (Multiplier* multiplier : multipliers_) {
    multiplier->trial =
        whole(std::clamp(multiplier->best - stride * multiplier->trend, -most, most));
  }
  for (Multiplier* multiplier : of_resources_)
    multiplier->trial = std::max(multiplier->trial, 0.0F);
}

}  // namespace lcsdd::internal
