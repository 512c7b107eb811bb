// Forecasts what a rung will need, and tells the run's listener about a long one.
#pragma once

#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/lcs/ladder/rung.hpp>

namespace lcsdd::internal::lcs {

struct RungForecast {
  /// For this layer and all later ones.
  double seconds = 0;
  double widest = 0;
};

/// Layers of k unrelated strings swell and shrink about as (u (1 - u)^1.5)^k does, where u is the
/// depth as a share of the target.
RungForecast forecast_of(const RungProgress& progress, std::size_t strings);

class RungReporter {
 public:
  RungReporter(std::size_t strings, RunContext& context) : strings_(strings), context_(context) {}
  RungReporter(const RungReporter&) = delete;
  RungReporter& operator=(const RungReporter&) = delete;
  ~RungReporter() { pause(); }

  /// For `RungOptions::on_layer`.
  void operator()(const RungProgress& progress);

  /// Says that the rung is no longer the run's activity.
  void pause();

 private:
  std::size_t strings_;
  RunContext& context_;
  bool is_active_ = false;
};

}  // namespace lcsdd::internal::lcs
