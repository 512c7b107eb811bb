// Solves a chain problem: trees refute ever shorter lengths, from the root's bound down, while a
// local search lengthens the solution. Asking for a long chain rules out many links, so a tree is
// much smaller than the next, and the bound falls as the search goes on.
#pragma once

#include <lcsdd/mdd/piece.hpp>
#include <lcsdd/search/incumbent.hpp>
#include <lcsdd/search/lagrangian/chain_problem.hpp>

namespace lcsdd::internal {

struct ChainSearchOptions {
  /// The local search's share of the work. It is a quarter of this once the gap is small.
  double polishing = 0.4;
  std::uint64_t seed = 0;
};

/// Returns when the incumbent is optimal. Its symbols are indices of links.
/// @param start a solution with the incumbent's value.
void search_chains(const ChainProblem& problem, Chain start, const ChainSearchOptions& options,
                   Incumbent& incumbent, Budget& budget);

struct ChainTask {
  /// Shorter chains are not sought.
  Value target = 0;
  /// The best solution that the caller knows.
  Chain best{};
  double seconds = 0;
};

/// The same search, for a while at a time on some pieces of a tree. Each call returns those that
/// are left. The incumbent gets no bound but the root's.
std::function<Pieces(const ChainTask&, Pieces)> chain_settler(const ChainProblem& problem,
                                                              const ChainSearchOptions& options,
                                                              Incumbent& incumbent, Budget& budget);

}  // namespace lcsdd::internal
