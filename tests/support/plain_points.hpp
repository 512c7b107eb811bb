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

inline std::size_t within_limits(const internal::LimitTable& table, internal::Points points,
                                 std::span<std::uint16_t> ids) {
  std::size_t passed = 0;
  for (const std::uint16_t id : ids) {
    const std::size_t row = points[id][table.axes[0]] - table.low[0];
    const std::size_t column = points[id][table.axes[1]] - table.low[1];
    const internal::Coordinate* limits =
        table.limits + (row * table.width + column) * internal::row_block;
    if (covers(points[id] + table.block, limits, internal::row_block)) ids[passed++] = id;
  }
  return passed;
}

}  // namespace lcsdd::plain
