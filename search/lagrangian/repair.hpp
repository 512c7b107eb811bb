// Turns a chain whose links compete for resources into a solution.
#pragma once

#include <lcsdd/search/lagrangian/chain_problem.hpp>

#include <algorithm>
#include <optional>
#include <random>
#include <utility>

namespace lcsdd::internal {

/// Which link holds each resource.
class Holders {
 public:
  Holders(std::size_t resources, Budget& budget) : holders_(resources, no_node, budget) {}

  void clear() { std::ranges::fill(holders_, no_node); }

  /// A link that keeps this one out, or `no_node`.
  [[nodiscard]] NodeId rival_of(const Link& link) const {
    for (const std::uint32_t resource : link.resources) {
      const NodeId holder = holders_[resource];
      if (resource != no_resource && holder != no_node && holder != link.twin) return holder;
    }
    return no_node;
  }

  /// @param index the link's, in the same numbering as `Link::twin`.
  void take(const Link& link, NodeId index) {
    for (const std::uint32_t resource : link.resources) holders_[resource] = index;
  }

 private:
  Buffer<NodeId> holders_;
};

/// Two entries of a chain that share a resource and are not twins, if there are any.
std::optional<std::pair<NodeId, NodeId>> find_conflict(const LinkSet& set, const Chain& chain,
                                                       Holders& holders);

/// Drops conflicting entries of a chain in random order, and fills the gaps greedily.
/// @returns indices into the problem.
Chain repair(const LinkSet& set, Chain chain, Holders& holders, std::mt19937_64& random);

}  // namespace lcsdd::internal
