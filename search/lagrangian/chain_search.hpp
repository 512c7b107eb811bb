// Solves a chain problem. Branch-and-bound refutes one target length after another, from the root's
// bound down, while a local search lengthens the solution. A high target rules out many links, so
// each tree is much smaller than the next, and the bound falls as the search goes on.
#pragma once

#include <lcsdd/search/incumbent.hpp>
#include <lcsdd/search/lagrangian/chain_problem.hpp>
#include <lcsdd/search/lagrangian/chain_tree.hpp>
#include <lcsdd/search/resumable_search.hpp>

#include <memory>

namespace lcsdd::internal {

/// Large neighbourhood search, for one thread: it frees a few stretches of the solution and solves
/// them again. Their size adapts so that a small tree finishes about half of the time.
class ChainLns {
 public:
  ChainLns(const ChainProblem& problem, SplitHistory& history)
      : problem_(problem), history_(history) {}

  /// @param set the links to choose from.
  /// @returns the work done, in subproblems.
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

/// The search for a chain of the target's length. Once it is finished, the caller may unpack it
/// with a lower target, and it keeps its multipliers. The reporter's symbols are indices of links.
/// @param best_chain gives the incumbent's solution, which may come from elsewhere.
std::unique_ptr<ResumableSearch> make_chain_search(const ChainProblem& problem,
                                                   const ChainSearchOptions& options,
                                                   std::function<Chain()> best_chain,
                                                   Reporter reporter, Budget& budget);

}  // namespace lcsdd::internal
