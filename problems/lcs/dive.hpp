// A search of all the strings' common subsequences, depth first and in batches, that drops the
// nodes that cannot reach a target.
//
// Among many strings hardly a state repeats or dominates another, so a diagram would be a tree. A
// dive keeps one batch of nodes for each depth, and needs no memory but its tables.
#pragma once

#include <lcsdd/bounds/embedding.hpp>
#include <lcsdd/bounds/rest_tables.hpp>

#include <atomic>
#include <cstdint>
#include <functional>

namespace lcsdd::internal::lcs {

class Dive {
 public:
  /// The search recurses, so no common subsequence may be longer.
  static constexpr Value max_depth = 1000;

  /// There are at most `RestTables::max_size` strings, and none is longer than that.
  Dive(const Sequences& sequences, Direction direction, Budget& budget);

  /// About how many nodes a search has, from a few random samples of each layer (Knuth 1975). It
  /// first builds the tables for that target, if they are worth their time.
  double forecast_nodes(Value target);

  /// Gives `found` each common subsequence of the target's length, once and one at a time. It
  /// answers with the target from then on, which is no lower, or ends the search with `unbounded`.
  /// @param target at least 1.
  void search(Value target, const std::function<Value(Word)>& found);

  [[nodiscard]] std::uint64_t nodes() const { return nodes_; }

 private:
  class Search;

  double sample(Value target);

  OwnedSequences strings_;
  Direction direction_;
  Budget& budget_;
  RestTables tables_;
  /// The tables leave this much memory free.
  std::size_t reserve_;
  /// The most parents at a time.
  std::size_t batch_;
  std::atomic<std::uint64_t> nodes_ = 0;
};

}  // namespace lcsdd::internal::lcs
