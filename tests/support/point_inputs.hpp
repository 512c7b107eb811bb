// Random points for the point kernels and their plain versions.
#pragma once

#include <support/plain_points.hpp>
#include <support/random_instances.hpp>

namespace lcsdd::test {

using internal::Coordinate;
using plain::Point;
using plain::PointList;

/// Padded points with `extent` ranks from `low` on each axis.
inline PointList random_points(Random& random, std::size_t count, std::size_t axes,
                               std::size_t extent, std::size_t low = 1) {
  PointList points(count, Point(internal::padded(axes)));
  for (Point& point : points) {
    std::generate_n(point.begin(), axes,
                    [&] { return random.between<Coordinate>(low, low + extent - 1); });
  }
  return points;
}

/// The last rank falls as the others rise, so that many points are minimal, as in a layer.
inline PointList front_of_points(Random& random, std::size_t count, std::size_t axes,
                                 std::size_t extent, std::size_t low = 1) {
  PointList points = random_points(random, count, axes, extent, low);
  for (Point& point : points) {
    std::size_t sum = 0;
    for (std::size_t axis = 0; axis + 1 < axes; ++axis) sum += point[axis] - low;
    const std::size_t fall = std::min(sum / (axes - 1) + random.between(0, 2), extent - 1);
    point[axes - 1] = static_cast<Coordinate>(low + extent - 1 - fall);
  }
  return points;
}

inline internal::Rows<Coordinate> rows_of(const PointList& points, std::size_t axes,
                                          internal::Budget& budget) {
  internal::Rows<Coordinate> rows(internal::padded(axes), budget);
  for (const Point& point : points) rows.add(point);
  return rows;
}

}  // namespace lcsdd::test
