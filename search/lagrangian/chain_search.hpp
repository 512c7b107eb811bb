// Solves a chain problem: trees refute ever shorter lengths, from the root's bound down, while a
// local search lengthens the solution. Asking for a long chain rules out many links, so a tree is
// much smaller than the next, and the bound falls as the search goes on.
#pragma once

#include <lcsdd/search/incumbent.hpp>
#include <lcsdd/search/lagrangian/chain_problem.hpp>
#include <lcsdd/search/lagrangian/chain_tree.hpp>
#include <lcsdd/search/resumable_search.hpp>

#include <memory>

namespace lcsdd::internal {

// Improves a solution by freeing a few stretches of it, and solving what they leave again.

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

struct ChainSearchOptions {
  /// The local search's share of the work. It is a quarter of this once the gap is small.
  double polishing = 0.4;
  std::uint64_t seed = 0;
};

/// The search for a chain of its target's length. Once it is finished, the caller gives it the next
/// lower target, and it keeps its multipliers. The reporter's symbols are indices of links.
/// @param best_chain gives the incumbent's solution, which may come from elsewhere.
std::unique_ptr<ResumableSearch> make_chain_search(const ChainProblem& problem,
                                                   const ChainSearchOptions& options,
                                                   std::function<Chain()> best_chain,
                                                   Reporter reporter, Budget& budget);

}  // namespace lcsdd::internal
