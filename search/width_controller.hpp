// The width of a time-restricted beam (after Nikolic, Kartelj, Djukanovic, Grbic, Blum and Raidl
// 2021): each layer gets an equal share of the time that is left, so the beam ends within it.
#pragma once

#include <algorithm>
#include <cstddef>

namespace lcsdd::internal {

/// Estimates what a path has yet to gain, from the `known` solution or its own rate so far.
/// @param passed the share of the input that the path has consumed, above 0.
inline double value_to_come(double value, double passed, double known) {
  return std::max(known, value / passed) * (1 - passed);
}

class WidthController {
 public:
  /// @param end the deadline, on the same clock as `next_width`'s `now`.
  WidthController(double end, std::size_t max_width) : end_(end), max_width_(max_width) {}

  /// The width of the layer after one of `width`, given about how many are to come.
  std::size_t next_width(std::size_t width, double layers_left, double now);

 private:
  double end_;
  std::size_t max_width_;
  double last_time_ = 0;
  double last_width_ = 0;
  double recent_seconds_ = 0;
  double recent_nodes_ = 0;
};

}  // namespace lcsdd::internal
