#include <lcsdd/problems/lcs/ladder/rung_reporter.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

namespace lcsdd::internal::lcs {
namespace {

/// Quicker layers say too little, and their rung soon ends.
constexpr double min_layer_seconds = 0.1;

std::string readable_time(double seconds) {
  if (seconds < 120) return fmt::format("{:.0f} s", seconds);
  return seconds < 7200 ? fmt::format("{:.0f} min", seconds / 60)
                        : fmt::format("{:.0f} h", seconds / 3600);
}

}  // namespace

RungForecast forecast_of(const RungProgress& progress, std::size_t strings) {
  // With more strings the shape is no sharper.
  constexpr std::size_t max_power = 12;
  // A node takes longer in a wider layer.
  constexpr double time_power = 1.15;
  const double layers = std::max(progress.target, progress.depth) + 2.0;
  const auto shape = [&](Value depth) {
    const double share = (depth + 1) / layers;
    return std::pow(share * std::pow(1 - share, 1.5), std::min(strings, max_power));
  };
  RungForecast forecast;
  for (Value depth = progress.depth; depth + 1 < layers; ++depth) {
    const double growth = shape(depth) / shape(progress.depth);
    forecast.seconds += progress.layer_seconds * std::pow(growth, time_power);
    forecast.widest = std::max(forecast.widest, growth * static_cast<double>(progress.layer.count));
  }
  return forecast;
}

void RungReporter::operator()(const RungProgress& progress) {
  const Budget& budget = context_.budget;
  if (!context_.on_activity || progress.target == unbounded ||
      (!is_active_ && progress.layer_seconds < min_layer_seconds)) {
    return;
  }
  const RungForecast forecast = forecast_of(progress, strings_);
  const auto node_bytes =
      static_cast<double>(rung_node_bytes(strings_, context_.sequences.letters, budget));
  const double bytes = static_cast<double>(budget.used_bytes()) +
                       node_bytes * (forecast.widest - static_cast<double>(progress.layer.count));
  is_active_ = true;
  context_.on_activity(
      {budget.wall_seconds(),
       fmt::format("{}, about {} more, up to {:.1f} GiB", rung_source(strings_),
                   readable_time(forecast.seconds), bytes / 0x1p30),
       progress.seconds_so_far / (progress.seconds_so_far + forecast.seconds + 1e-9)});
}

void RungReporter::pause() {
  if (std::exchange(is_active_, false))
    context_.on_activity({context_.budget.wall_seconds(), "", 1});
}

}  // namespace lcsdd::internal::lcs
