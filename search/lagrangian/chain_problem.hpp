// The longest chain with resources: choose points that ascend in both row and column, so that no
// two use one resource unless they are twins.
#pragma once

#include <lcsdd/mdd/support/buffer.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace lcsdd::internal {

/// Any number of links may name it.
inline constexpr std::uint32_t no_resource = 0;

struct Link {
  std::uint32_t row = 0;
  std::uint32_t column = 0;
  /// They differ, or are `no_resource`. Branching splits the links of a first resource between
  /// rows, and those of a second between columns.
  std::array<std::uint32_t, 2> resources{};
  /// The index of the one link that may share them. It has the same ones, and this one as its twin.
  NodeId twin = no_node;
};

struct ChainProblem {
  /// With longer chains, exact sums would leave the multipliers too coarse.
  static constexpr std::size_t max_rows = 1 << 18;

  std::size_t rows = 0;
  std::size_t columns = 0;
  /// `no_resource` included.
  std::size_t resources = 1;
  /// By ascending row, and within a row by descending column.
  Buffer<Link> links;
};

/// Ascending indices of links.
using Chain = std::vector<NodeId>;

constexpr bool precedes(const Link& a, const Link& b) {
  return a.row < b.row && a.column < b.column;
}

}  // namespace lcsdd::internal
