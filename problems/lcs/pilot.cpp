#include <lcsdd/problems/lcs/pilot.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace lcsdd::internal::lcs {
namespace {

// Both figures are fitted to rungs of 5 to 7 strings of DNA and of protein. As the target goes from
// the optimum up to the screens' bound, the logarithm of the work falls at the first rate, and the
// depth of the last layer, relative to the optimum, at the second.
constexpr double work_decay = 5.4;
constexpr double depth_decay = 0.6;

/// Forecasts before this share of the time or memory is used are too rough to act on.
constexpr double warm_up = 0.04;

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

Profile Profile::of_a_pair() {
  constexpr int layers = 100;
  Profile profile{.strings = 2};
  for (int layer = 1; layer < layers; ++layer) profile.widths.push_back(layer * (layers - layer));
  return profile;
}

Pilot::Pilot(const Course& course, const Profile& earlier)
    : course_(course),
      work_ahead_(smoothed(earlier.widths)),
      peak_ahead_(work_ahead_.size()),
      target_(course.estimate + 1),
      profile_{.strings = course.strings} {
  // A layer of k strings is a surface of k - 1 dimensions.
  const double sharpening =
      static_cast<double>(course.strings - 1) / static_cast<double>(earlier.strings - 1);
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

Value Pilot::steer(std::size_t width, double seconds) {
  constexpr double fading = 0.8;
  if (!profile_.widths.empty()) {
    recent_nodes_ = fading * recent_nodes_ + profile_.widths.back();
    recent_seconds_ = fading * recent_seconds_ + (seconds - last_seconds_);
  }
  last_seconds_ = seconds;
  const auto depth = static_cast<double>(profile_.widths.size());
  const double nodes = profile_.widths.emplace_back(static_cast<double>(width));
  if (depth == 0) return target_;

  const double above = std::min(1.0, (target_ - course_.estimate - 1) / slack());
  const double last_depth = std::max(1.0, course_.estimate * (1 - depth_decay * above));
  const auto layers = static_cast<double>(work_ahead_.size());
  const auto layer = static_cast<std::size_t>(std::min(depth / last_depth, 0.9) * layers);

  if (nodes >= warm_up * course_.most_width) {
    raise(nodes * peak_ahead_[layer] / course_.most_width, StopReason::memory);
  }
  if (const double used = seconds / course_.seconds; used >= warm_up) {
    const double needed =
        recent_seconds_ / recent_nodes_ * nodes * work_ahead_[layer] * last_depth / layers;
    // A target never falls again, so an early forecast gets the benefit of the doubt.
    const double tolerance = std::max(0.92, 1.4 - 1.2 * used);
    raise(needed / (tolerance * std::max(course_.seconds - seconds, 1e-6)), StopReason::time);
  }
  return target_;
}

double Pilot::slack() const { return std::max(1, course_.screen_bound - course_.estimate); }

/// Takes a quarter of the step that the excess calls for, since its effect shows over some layers.
void Pilot::raise(double excess, StopReason reason) {
  constexpr double hopeless_excess = 2;
  if (excess <= 1) return;
  limited_by_ = reason;
  if (target_ < course_.to_beat) {
    const double step = std::max(1.0, std::log(excess) / work_decay * slack() / 4);
    target_ = static_cast<Value>(std::min<double>(target_ + step, course_.to_beat));
  } else if (excess > hopeless_excess) {
    target_ = unbounded;
  }
}

}  // namespace lcsdd::internal::lcs
