// The smallest box around some points.
#pragma once

#include <lcsdd/bounds/kernels.hpp>
#include <lcsdd/bounds/points.hpp>

#include <boost/container/small_vector.hpp>

namespace lcsdd::internal {

/// Both corners belong to it.
struct Box {
  using Corner = boost::container::small_vector<Rank, row_block>;

  /// There is at least one point.
  explicit Box(Points points) : low(points.cells, nowhere<Rank>), high(points.cells) {
    kernels().narrow.widen(low.data(), high.data(), points.data, points.count, points.cells);
  }

  [[nodiscard]] std::size_t extent(std::size_t axis) const { return high[axis] - low[axis] + 1; }

  Corner low;
  Corner high;
};

}  // namespace lcsdd::internal
