// A search of all the strings' common subsequences, depth first and in batches, that drops the
// nodes that cannot reach a target.
//
// Among many strings hardly a state repeats or dominates another, so a diagram would be a tree. A
// dive keeps one batch of nodes for each depth, and needs no memory but its tables.
#pragma once

#include <lcsdd/bounds/embedding.hpp>
#include <lcsdd/bounds/rest_tables.hpp>
#include <lcsdd/mdd/piece.hpp>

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

  /// The same below some beginnings, which are in the dive's direction and shorter than the target.
  /// One that is forecast to take much of the seconds is replaced by its children.
  /// @returns those that are left after about so long.
  Pieces search_for(Pieces pieces, double seconds, Value first_target,
                    const std::function<Value(Word)>& found);

  [[nodiscard]] Direction direction() const { return direction_; }
  [[nodiscard]] std::uint64_t nodes() const { return nodes_; }

 private:
  class Search;

  [[nodiscard]] std::vector<Rest> rests_after(const Word& beginning) const;
  [[nodiscard]] Pieces children_of(const Word& beginning, const std::vector<Rest>& rests,
                                   Value needed) const;
  /// The nodes below one, from which a word of this length is still needed.
  double sample(const std::vector<Rest>& start, Value needed, std::size_t walks);
  double sample(Value target) { return sample(tables_.root(), target, 1024 / batch_); }

  OwnedSequences strings_;
  Direction direction_;
  Budget& budget_;
  RestTables tables_;
  /// The tables leave this much memory free.
  std::size_t reserve_;
  /// The most parents at a time.
  std::size_t batch_;
  std::atomic<std::uint64_t> nodes_ = 0;
  /// Of the searches below beginnings, from a first guess on.
  double timed_nodes_ = 1e4;
  double timed_seconds_ = 1e-3;
};

}  // namespace lcsdd::internal::lcs
