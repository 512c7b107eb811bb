// How to branch on a chain problem: two sets of links, of which no solution has one from each.
#pragma once

#include <lcsdd/search/lagrangian/link_set.hpp>

#include <mutex>
#include <optional>

namespace lcsdd::internal {

struct Split {
  /// Entries. One branch drops the first set, which is the less used, and the other the second.
  std::array<Chain, 2> sides{};
  std::uint32_t resource = no_resource;
  /// The use of the first set.
  float use = 0;
};

/// How much splitting each resource has lowered the bound (pseudo-costs, after Bénichou et al.
/// 1971). All members may be called from any thread.
class SplitHistory {
 public:
  SplitHistory(std::size_t resources, Budget& budget) : means_(resources, Mean{}, budget) {}

  void record(std::uint32_t resource, float use, double gain);
  [[nodiscard]] float expected_gain(std::uint32_t resource) const;

 private:
  struct Mean {
    float sum = 0;
    float count = 0;
  };

  mutable std::mutex mutex_;
  Buffer<Mean> means_;
  Mean overall_{.count = 1};
};

/// The most promising split of one resource's links, if any can be split.
std::optional<Split> choose_split(const LinkSet& set, const SplitHistory& history);

}  // namespace lcsdd::internal
