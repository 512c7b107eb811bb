// The inner loops on points, compiled for each instruction set.
#pragma once

#include <lcsdd/mdd/support/rows.hpp>
#include <lcsdd/mdd/support/types.hpp>

#include <boost/container/small_vector.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>

namespace lcsdd::internal {

/// A point is a row of these, padded with zeros.
using Coordinate = std::uint16_t;

/// A view of rows of `cells` coordinates, a multiple of `row_block`.
struct Points {
  const Coordinate* data = nullptr;
  std::size_t count = 0;
  std::size_t cells = row_block;

  const Coordinate* operator[](std::size_t point) const { return data + point * cells; }
};

inline Points points_of(const Rows<Coordinate>& rows) {
  return {rows.data(), rows.size(), rows.row_size()};
}

/// The usual point has one block, and a copy of constant size needs no call.
inline void copy_point(const Coordinate* from, std::size_t cells, Coordinate* to) {
  if (cells == row_block) {
    std::memmove(to, from, row_block * sizeof(Coordinate));
  } else {
    std::memmove(to, from, cells * sizeof(Coordinate));
  }
}

/// A byte for each combination of coordinates on all axes but one, for points of one block.
struct Grid {
  static constexpr std::size_t line_block = 16;
  /// Of the next two axes. A byte must hold twice a coordinate, plus a flag.
  static constexpr std::size_t max_extent = 127;

  /// The axis whose coordinate is stored in the bytes.
  std::size_t value_axis = 0;
  /// The axis along which bytes are neighbours, and the length of such a line, in whole blocks.
  std::size_t line_axis = 0;
  std::size_t line_bytes = 0;
  /// For the other axes, with growing strides. The two axes above have extent 1 and stride 0.
  std::array<std::uint32_t, row_block> extents{};
  std::array<std::uint32_t, row_block> strides{};
  std::size_t bytes = 0;
};

/// `sieve_minima` takes at most this many own points.
inline constexpr std::size_t sieve_bits = 512;

/// Both minima kernels set `keep[i]` to whether no rival and no other own point is at or below own
/// point i on every axis. Of equal own points they keep the first.
struct PointKernels {
  /// Whether `point` is nowhere above `high`.
  bool (*is_below)(const Coordinate* point, const Coordinate* high, std::size_t cells);

  /// Lowers `low` and raises `high` to take in each point.
  void (*enclose)(Points points, Coordinate* low, Coordinate* high);

  /// Moves the points that are at most `pivot` on the axis to the front, and counts them.
  /// @param ids if not null, one for each point. They move with the points.
  std::size_t (*partition)(Coordinate* points, std::size_t count, std::size_t cells,
                           std::size_t axis, Coordinate pivot, NodeId* ids);
  /// Copies the points that are nowhere above `high`, less `low` and at least 0, and counts them.
  /// `out` has room for all.
  std::size_t (*copy_into_box)(Points points, const Coordinate* low, const Coordinate* high,
                               Coordinate* out);
  /// `scratch` has `grid.bytes` bytes.
  void (*grid_minima)(const Grid& grid, Points own, Points rivals, std::uint8_t* scratch,
                      std::uint8_t* keep);
  /// `starts` has the running sums of the axes' extents, from 0 to their total. `scratch` has
  /// `sieve_bits` bits for each unit of that total.
  void (*sieve_minima)(std::span<const std::uint32_t> starts, Points own, Points rivals,
                       std::uint64_t* scratch, std::uint8_t* keep);
};

const PointKernels& point_kernels();

/// The smallest box around some points. Both corners belong to it.
struct Box {
  using Corner = boost::container::small_vector<Coordinate, row_block>;

  /// There is at least one point.
  explicit Box(Points points) : low(points.cells, nowhere<Coordinate>), high(points.cells) {
    point_kernels().enclose(points, low.data(), high.data());
  }

  [[nodiscard]] std::size_t extent(std::size_t axis) const { return high[axis] - low[axis] + 1; }

  Corner low;
  Corner high;
};

}  // namespace lcsdd::internal
