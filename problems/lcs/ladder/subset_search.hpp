// Seeks the few strings whose LCS is shortest. Whatever it picks, the ladder's bound is valid.
//
// It adds strings greedily, then swaps one at a time, and restarts from random swaps. Each step is
// successive halving: all candidates get a narrow beam, in the order of their pairs' LCS lengths
// and as far as the time allows, and the best quarter goes on to a wider one.
#pragma once

#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/problems/lcs/ladder/projection.hpp>

#include <cstdint>
#include <map>
#include <mutex>
#include <random>
#include <utility>
#include <vector>

namespace lcsdd::internal::lcs {

/// A subset's LCS length as a beam finds it, so never too high. Any thread may call the members.
class Estimates {
 public:
  Estimates(const Sequences& sequences, Budget& budget) : sequences_(sequences), budget_(budget) {}

  /// By a beam of this width. Results are memoised.
  Value of(const Subset& subset, std::size_t width);

  /// The longer solution of two beams side by side, one in each direction.
  Word both_ways(const Subset& subset, std::size_t width);

  /// The widest beam on this subset that takes about so long, as a power of 2 from 4 up.
  std::size_t affordable_width(const Subset& subset, double seconds);

 private:
  Word run_beam(const Projection& projection, std::size_t width);

  Sequences sequences_;
  Budget& budget_;
  std::mutex mutex_;
  std::map<std::pair<Subset, std::size_t>, Value> known_;
};

/// The strings that a rung can take.
Subset pool_of(const Sequences& sequences);

class SubsetSearch {
 public:
  /// @param pool the strings to choose from.
  SubsetSearch(const Sequences& sequences, Subset pool, Estimates& estimates, Budget& budget,
               std::uint64_t seed);

  /// A subset of `size` strings, at least 3, from a start of 1 to `size`. It takes about `seconds`
  /// at most.
  Subset choose(Subset start, std::size_t size, double seconds);

 private:
  /// The rest of the pool, those least like the subset first.
  Subset strings_to_add(const Subset& subset);
  /// Both add strings: `fill` those least like the subset, and `grow` by successive halving.
  Subset fill(Subset subset, std::size_t size);
  Subset grow(Subset subset, std::size_t size, double end);
  Subset swap_while_better(Subset subset, double end);
  Subset shake(Subset subset);
  Subset compare_finalists(Subset best, double seconds);
  /// The best candidate by successive halving. The first one runs in every round, and wins ties.
  Subset successive_halving(std::vector<Subset> candidates);

  Sequences sequences_;
  Subset pool_;
  Estimates& estimates_;
  Budget& budget_;
  std::mt19937_64 random_;
  /// A string's LCS length with each of the pool.
  std::map<std::size_t, std::vector<Value>> pair_lengths_;
  /// The survivors of each call of `successive_halving`, with their estimates.
  std::vector<std::pair<Value, Subset>> finalists_;
  double halving_seconds_ = 0;
  std::size_t final_width_ = 1;
};

}  // namespace lcsdd::internal::lcs
