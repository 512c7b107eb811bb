// The longest chain with resources. A *link* is a point on a grid (for two strings, a match), and a
// *chain* ascends in both row and column. Each link uses up to two *resources*, such as a letter or
// an RNA arc. In a solution no two links share one, unless they are each other's *twins*.
#pragma once

#include <lcsdd/mdd/support/buffer.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace lcsdd::internal {

/// Stands for an unused resource slot. Any number of links may have it.
inline constexpr std::uint32_t no_resource = 0;

struct Link {
  std::uint32_t row = 0;
  std::uint32_t column = 0;
  /// They differ, or are `no_resource`. Branching splits the links of a first resource between
  /// rows, and those of a second between columns.
  std::array<std::uint32_t, 2> resources{};
  /// The one link that may share these resources. It has the same ones, and this link as its twin.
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

/// A Lagrange multiplier, in units of `LinkSet::unit`.
struct Multiplier {
  /// Its value at the lowest bound so far.
  float best = 0;
  /// Its value in the next step, a whole number.
  float trial = 0;
  /// The subgradient at `trial`.
  float slope = 0;
  /// An exponential moving average of the subgradients.
  float trend = 0;
};

/// A subproblem: the links that are left, with the multipliers of its relaxation (see dual.hpp).
struct LinkSet {
  struct Entry {
    /// Its twin is an index into `entries`.
    Link link{};
    /// The link's index in the problem.
    NodeId id = 0;
    /// The share of the recent heaviest chains that had this link: its fractional primal value.
    float use = 0;
    /// In the first of two twins: how much more than half of their refund this one gets.
    Multiplier shift{};
  };

  explicit LinkSet(const ChainProblem& problem);

  void keep(std::span<const std::uint8_t> flags);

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
