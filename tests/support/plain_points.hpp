// What the point kernels compute, written the obvious way, for the tests and the benchmarks.
#pragma once

#include <lcsdd/mdd/point_kernels.hpp>

#include <support/plain_kernels.hpp>

#include <algorithm>
#include <vector>

namespace lcsdd::plain {

using Point = std::vector<internal::Coordinate>;
using PointList = std::vector<Point>;

inline bool any_covers(const PointList& points, const Point& point) {
  return std::ranges::any_of(
      points, [&](const Point& other) { return covers(other.data(), point.data(), point.size()); });
}

/// In ascending order, in which a point can only be dominated by an earlier one.
inline PointList minima(PointList points) {
  std::ranges::sort(points);
  PointList minimal;
  for (const Point& point : points) {
    if (!any_covers(minimal, point)) minimal.push_back(point);
  }
  return minimal;
}

}  // namespace lcsdd::plain
