// The entry point that finds a common subsequence, and bounds how much longer one can be.
#pragma once

#include <lcsdd/mdd/limits.hpp>
#include <lcsdd/problems/instance.hpp>
#include <lcsdd/problems/result.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>

namespace lcsdd {

enum class SolveMethod {
  automatic,  ///< A race of heuristics, and the projection ladder for the bound.
  beam,       ///< One beam search, with the root bound.
  greedy,     ///< The Best-Next heuristic, with the root bound.
};

/// Where `automatic` spends most of its time.
enum class Focus { balanced, solution, proof };

/// How a beam ranks its nodes.
enum class BeamGuide {
  automatic,  ///< The winner of narrow trial runs, in the better reading direction.
  suffix,     ///< The chance that a random word fits into the actual rest of every string.
  aligned,    ///< How far the most advanced strings have come along their common ancestor.
  pairs,      ///< The LCS lengths of the rests of pairs of strings.
  ex,         ///< The expected LCS length of random strings as long as the rests.
  gmpsum,     ///< A mix of the next two.
  gm,         ///< The geometric means of the letters' counts.
  psum,       ///< The chance that a random word fits random rests, summed over its lengths.
  h,          ///< That chance for one length.
  pow,        ///< A power of the product of the rests' lengths, times the shortest.
  hyper,      ///< The better of `h` and `pow` in narrow trial runs.
  ub,         ///< The upper bound from letter counts and pairs.
  rank,       ///< The sum of each move's rank among its siblings, by the share of symbols skipped.
  rank_min,   ///< The same, ranked by the shortest rest.
};

struct SolveOptions {
  SolveMethod method = SolveMethod::automatic;
  Focus focus = Focus::balanced;

  /// `beam`: the most nodes in a layer, at least 1. Empty: as many as the time limit allows.
  std::optional<std::size_t> width{};
  BeamGuide guide = BeamGuide::automatic;
  /// `beam`: a node is dropped if one of this many of the most promising dominates it.
  std::size_t filter = 100;
  /// `gmpsum`: the share of `gm`, from 0 to 1.
  double lambda = 0.75;
  /// `rank` and `rank_min`: only this many times `width` children are considered, at least 1.
  double mu = 4;
  /// `ub`: a node is dropped if its bound is more than this below the best one's, at least 0.
  Value window = 10;
  /// `beam`: improve the result by solving windows of it again.
  bool polish = true;

  Limits limits{};
  std::uint64_t seed = 1;
  ProgressCallback on_progress{};
};

/// Finds a long common subsequence and proves an upper bound. The result always has a solution.
///
/// With `beam` and a width, a run that meets no limit gives the same solution
/// for the same seed on any number of threads.
/// @throws std::invalid_argument if the instance has no string or an option is out of range.
Result solve(const Instance& instance, const SolveOptions& options = {});

}  // namespace lcsdd
