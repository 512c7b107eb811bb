// The links that a subproblem has left, with the multipliers of its relaxation.
#pragma once

#include <lcsdd/search/lagrangian/chain_problem.hpp>

#include <span>

namespace lcsdd::internal {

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
