#include <lcsdd/search/width_controller.hpp>

#include <algorithm>

namespace lcsdd::internal {

std::size_t WidthController::next_width(std::size_t width, double layers_left, double now) {
  constexpr double fading = 0.7;
  constexpr double fastest_growth = 8;
  constexpr double spare_layers = 3;
  const auto nodes = static_cast<double>(width);
  double next = fastest_growth * nodes;
  if (last_width_ > 0) {
    recent_seconds_ = fading * recent_seconds_ + (now - last_time_);
    recent_nodes_ = fading * recent_nodes_ + (last_width_ + nodes) / 2;
    const double share = (end_ - now) / (layers_left + spare_layers);
    next = std::min(next, share * recent_nodes_ / std::max(recent_seconds_, 1e-9));
  }
  last_time_ = now;
  last_width_ = nodes;
  return static_cast<std::size_t>(std::clamp(next, 1.0, static_cast<double>(max_width_)));
}

}  // namespace lcsdd::internal
