#include <lcsdd/problems/lcs/ladder/target_controller.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace lcsdd::internal::lcs {
namespace {

// The further the target lies below the screens' bound, the more work and layers a rung has. Both
// grow as powers of that distance, fitted here to DNA and protein.
constexpr double depth_power = 0.8;
double work_power(const TargetOptions& options) {
  return static_cast<double>(options.strings) - 0.5;
}

double distance(const TargetOptions& options, Value target) {
  return std::max(1.0, static_cast<double>(options.screen_bound) + 1 - target);
}

/// Forecasts before this share of the time or memory is used are too rough to act on.
constexpr double warm_up = 0.04;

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

Value TargetController::steer(std::size_t width, double seconds) {
  constexpr double fading = 0.8;
  if (!profile_.widths.empty()) {
    recent_nodes_ = fading * recent_nodes_ + profile_.widths.back();
    recent_seconds_ = fading * recent_seconds_ + (seconds - last_seconds_);
  }
  last_seconds_ = seconds;
  const auto depth = static_cast<double>(profile_.widths.size());
  const double nodes = profile_.widths.emplace_back(static_cast<double>(width));
  if (depth == 0) return target_;

  const double nearness = distance(options_, target_) / distance(options_, options_.estimate + 1);
  const double last_depth = std::max(1.0, options_.estimate * std::pow(nearness, depth_power));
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

/// Takes a quarter of the step that the excess calls for, since its effect shows over some layers.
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

}  // namespace lcsdd::internal::lcs
