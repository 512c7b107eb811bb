// The longest chain with resources: choose points that ascend in both row and column, so that no
// two use one resource unless they are twins.
#pragma once

#include <lcsdd/mdd/support/buffer.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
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

// The links that a subproblem has left, with the multipliers of its relaxation.

/// A Lagrange multiplier, in units of `LinkSet::unit`.
struct Multiplier {
  /// Where the bound was lowest.
  float best = 0;
  /// Where it is tried next. It is a whole number.
  float trial = 0;
  /// The subgradient there.
  float slope = 0;
  /// A fading mean of the slopes.
  float trend = 0;
};

struct LinkSet {
  struct Entry {
    /// Its twin is an index into `entries`.
    Link link{};
    /// Its index in the problem.
    NodeId id = 0;
    /// The share of the recent heaviest chains that had it.
    float use = 0;
    /// In the first of two twins: how much more than half of their refund is its own.
    Multiplier shift{};
  };

  explicit LinkSet(const ChainProblem& problem);

  /// Keeps the entries whose flags are set.
  void keep(std::span<const std::uint8_t> flags);

  /// A copy without these entries.
  [[nodiscard]] LinkSet without(std::span<const NodeId> dropped) const;

  /// The weight of a link with no multiplier. Every chain's weight is a whole number below 2^24, so
  /// that sums of floats are exact.
  float unit;
  /// In the order of the problem's links.
  Buffer<Entry> entries;
  /// For each resource.
  Buffer<Multiplier> multipliers;
};

}  // namespace lcsdd::internal
