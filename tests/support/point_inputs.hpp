// Random points and `LimitTable`s for the point kernels and their plain versions.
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

/// A `LimitTable` that about half of the points pass, and the ids of most points.
struct LimitInputs {
  LimitInputs(Random& random, std::size_t count, std::size_t axes, std::size_t extent,
              bool has_two_axes, internal::Budget& budget)
      : points(rows_of(random_points(random, count, axes, extent, low), axes, budget)),
        limits(extent * extent * internal::row_block) {
    for (Coordinate& limit : limits) {
      limit = random.one_in(4) ? random.between<Coordinate>(low, low + extent)
                               : internal::nowhere<Coordinate>;
    }
    const std::size_t first = random.between(0, axes - 2);
    table = {.axes = {first, has_two_axes ? random.between(first + 1, axes - 1) : first},
             .low = {low, low - 1},
             .width = has_two_axes ? extent : 0,
             .block = random.between(0, axes - 1) / internal::row_block * internal::row_block};
    // The second axis begins a rank early, so that the two cannot be mistaken for each other.
    limits.resize(limits.size() + internal::row_block);
    table.limits = limits.data();
    for (std::size_t id = 0; id < count; ++id) {
      if (!random.one_in(8)) ids.push_back(static_cast<std::uint16_t>(id));
    }
  }

  static constexpr Coordinate low = 32760;
  internal::Rows<Coordinate> points;
  std::vector<Coordinate> limits;
  internal::LimitTable table;
  std::vector<std::uint16_t> ids;
};

}  // namespace lcsdd::test
