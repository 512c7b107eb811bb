// Improves a solution by freeing a few stretches of it, and solving what they leave again.
#pragma once

#include <lcsdd/search/lagrangian/chain_tree.hpp>

namespace lcsdd::internal {

/// For one thread. It frees as much as a small tree can settle about half of the time.
class ChainLns {
 public:
  ChainLns(const ChainProblem& problem, SplitHistory& history)
      : problem_(problem), history_(history) {}

  /// @param set the links to choose from.
  /// @returns the subproblems that it took.
  std::size_t polish(const LinkSet& set, BestChain& best, ChainWorker& worker);

 private:
  [[nodiscard]] std::vector<bool> choose_freed(std::size_t length, std::mt19937_64& random) const;
  [[nodiscard]] LinkSet links_beside(const Chain& kept, LinkSet set, Holders& holders) const;

  const ChainProblem& problem_;
  SplitHistory& history_;
  double freed_ = 24;
};

}  // namespace lcsdd::internal
