#include <lcsdd/problems/lcs/leader/widening.hpp>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

namespace lcsdd::internal::lcs {
namespace {

/// The first pass leaves about this many nodes unmerged, which cost less than its merged ones.
constexpr double first_total_width = 3e5;
constexpr double min_first_width = 8;
constexpr double max_first_width = 1000;

// From one pass to the next, near a gain and elsewhere. While merged nodes are most of the work,
// the faster growth is raised until they are not.
constexpr double fast_growth = 2;
constexpr double slow_growth = 1.3;
constexpr double max_growth = 16;
/// No layer has this many nodes, so the widths stop growing here.
constexpr double max_width = 1e10;

// A gain is put down to this many symbols of the solution before and after it.
constexpr Value symbols_before_gain = 30;
constexpr Value symbols_after_gain = 10;

/// The time of a pass grows as this power of its widths.
constexpr double time_power = 1.1;

/// The width rule of one pass. It keeps the pass to its time, and notes where it gains.
class PassSteering {
 public:
  /// @param forecast the pass's likely time, if earlier passes tell.
  PassSteering(std::span<const double> widths, Direction direction,
               const WideningPasses::Request& request, std::optional<double> forecast,
               const Budget& budget)
      : has_gained(widths.size()),
        widths_(widths),
        direction_(direction),
        request_(request),
        forecast_(forecast),
        budget_(budget) {}

  std::size_t operator()(const LayerNews& layer) {
    follow(layer);
    if (!forecast_ && should_abandon()) return 0;
    const double scale = forecast_ ? scale_to_fit() : 1;
    return static_cast<std::size_t>(std::max(1.0, scale * widths_[place_of(layer.progress)]));
  }

  [[nodiscard]] double used_seconds() const { return budget_.elapsed_seconds() - start_; }

  /// By progress in the forward direction: whether the pass gained on the solution nearby.
  std::vector<bool> has_gained;
  double nodes = 0;

 private:
  [[nodiscard]] Value solution() const { return static_cast<Value>(widths_.size()) - 1; }

  [[nodiscard]] std::size_t place_of(Value progress) const {
    const Value within = std::clamp(progress, 0, solution());
    return direction_ == Direction::forward ? within : solution() - within;
  }

  void follow(const LayerNews& layer) {
    nodes += static_cast<double>(layer.nodes);
    for (; reached_ < layer.progress; ++reached_) passed_ += widths_[place_of(reached_)];
    if (layer.depth - layer.progress <= gain_) return;
    gain_ = layer.depth - layer.progress;
    for (Value at = -symbols_before_gain; at <= symbols_after_gain; ++at) {
      has_gained[place_of(layer.progress + at)] = true;
    }
  }

  /// The share of the widths that is behind it, kept away from 0 and 1.
  [[nodiscard]] double done() const { return std::clamp(passed_ / total_, 0.01, 0.99); }

  /// The pace is the forecast's at first, and more and more the measured one.
  [[nodiscard]] double scale_to_fit() const {
    constexpr double forecast_weight = 0.1;
    constexpr double usable_share = 0.9;
    const double used = used_seconds();
    const double pace = (used + forecast_weight * *forecast_) / (done() + forecast_weight);
    const double needed = pace * (1 - done()) + 1e-9;
    return std::clamp((usable_share * request_.seconds - used) / needed, 0.01, 1.0);
  }

  /// Layers thin out towards the end, and a pass that is given up is lost, so it hopes for much.
  [[nodiscard]] bool should_abandon() const {
    constexpr double hoped_speedup = 4;
    const double used = used_seconds();
    if (used <= request_.seconds) return false;
    return used + used * (1 - done()) / done() / hoped_speedup > request_.max_seconds ||
           solution() + gain_ / done() >= request_.to_beat;
  }

  std::span<const double> widths_;
  double total_ = std::reduce(widths_.begin(), widths_.end());
  Direction direction_;
  WideningPasses::Request request_;
  std::optional<double> forecast_;
  const Budget& budget_;
  double start_ = budget_.elapsed_seconds();
  /// The most that a layer has been ahead of the solution.
  Value gain_ = 0;
  Value reached_ = 0;
  double passed_ = 0;
};

}  // namespace

WideningPasses::WideningPasses(RunContext& context)
    : context_(context),
      diagram_(LeaderPasses::make(context)),
      widths_{std::clamp(first_total_width / (context.lower_bound() + 1), min_first_width,
                         max_first_width)} {}

double WideningPasses::total_width() const { return std::reduce(widths_.begin(), widths_.end()); }

double WideningPasses::forecast_seconds() const {
  return last_seconds_ * std::pow(total_width() / last_total_width_, time_power);
}

void WideningPasses::fit_widths_to_solution() {
  std::vector<double> fitted(context_.incumbent.value() + 1);
  for (std::size_t at = 0; at < fitted.size(); ++at) {
    fitted[at] = widths_[at * widths_.size() / fitted.size()];
  }
  last_total_width_ *= static_cast<double>(fitted.size()) / static_cast<double>(widths_.size());
  widths_ = std::move(fitted);
}

void WideningPasses::widen(const std::vector<bool>& has_gained, double nodes) {
  double near_gains = 1;
  for (std::size_t at = 0; at < widths_.size(); ++at)
    near_gains += has_gained[at] ? widths_[at] : 0;
  const double growth = std::clamp(nodes / 2 / near_gains, fast_growth, max_growth);
  for (std::size_t at = 0; at < widths_.size(); ++at) {
    widths_[at] = std::min(max_width, widths_[at] * (has_gained[at] ? growth : slow_growth));
  }
}

bool WideningPasses::compile_next(const Request& request) {
  fit_widths_to_solution();
  std::optional<double> forecast;
  if (passes_ >= 2) forecast = forecast_seconds();
  if (forecast && request.seconds < last_seconds_ / 2) return false;
  const Direction direction = passes_ % 2 == 0 ? Direction::forward : Direction::backward;
  PassSteering steering(widths_, direction, request, forecast, context_.budget);
  const std::optional<Value> bound = diagram_->compile(
      {.direction = direction, .target = request.target, .width = std::ref(steering)});
  if (!bound) return false;
  ++passes_;
  if (*bound < request.target) return true;
  last_seconds_ = steering.used_seconds();
  last_total_width_ = total_width();
  // A pass that was narrowed to fit the time is no reason to go wider.
  if (last_seconds_ < 0.7 * request.seconds) widen(steering.has_gained, steering.nodes);
  return true;
}

}  // namespace lcsdd::internal::lcs
