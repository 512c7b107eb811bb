// The exact search of many short strings, as a narrow `SplitSearch`.
//
// Among many strings hardly a state repeats or dominates another, so a diagram would be a tree. The
// search needs no memory but its tables. A state holds each string's remaining length, so one
// vector comparison with a row of the `RestTables` tests the bounds of all pairs with one string.
#pragma once

#include <lcsdd/bounds/rest_tables.hpp>
#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/search/split_search.hpp>

#include <functional>
#include <memory>
#include <optional>

namespace lcsdd::internal::lcs {

inline constexpr const char* depth_first_source = "depth-first search";

/// The strings in one reading direction, with their tables.
class DepthFirstModel {
 public:
  /// There are at most `RestTables::max_size` strings, and none is longer than that.
  DepthFirstModel(const Sequences& sequences, Direction direction, Budget& budget);

  /// About how many nodes a search has, from a few random samples of each layer (Knuth 1975). It
  /// first builds the tables for that target, if they are worth their time.
  double forecast_nodes(Value target);

  /// A search whose solutions go to the run's incumbent.
  [[nodiscard]] std::unique_ptr<ResumableSearch> make_search(const RunContext& context) const;

  /// Gives `found` each common subsequence of the optimum's length, once and one at a time.
  void for_each_optimum(Value optimum, const std::function<void(Word)>& found) const;

  [[nodiscard]] Direction direction() const { return direction_; }
  [[nodiscard]] SharedProof proof() const {
    return proof_by(Proof::DepthFirst{direction_, tables_.levels()});
  }

 private:
  class Expander;

  [[nodiscard]] std::unique_ptr<ResumableSearch> make_search(SplitOptions options,
                                                             Reporter reporter) const;
  [[nodiscard]] double sample(Value target) const;

  OwnedSequences strings_;
  Direction direction_;
  Budget& budget_;
  RestTables tables_;
  /// The tables leave this much memory free.
  std::size_t reserve_;
  /// The most parents at a time.
  std::size_t width_;
};

/// Forecasts what a depth-first search would take, and runs those that fit.
class DepthFirstPlanner {
 public:
  /// Beyond this length the tree is too large, and so are the tables.
  static constexpr Value max_depth = 1000;

  explicit DepthFirstPlanner(RunContext& context);

  /// Whether a search for this target might end within so many seconds, judged with no table.
  [[nodiscard]] bool is_conceivable(Value target, double seconds) const;
  /// The seconds of a search for this target. Infinite if it is not conceivable within `horizon`.
  double forecast(Value target, double horizon);
  /// The lowest target that improves the bound and fits the time, if there is one.
  std::optional<Value> lowest_target(double seconds);

  /// Begins the search that finds the optimum if that reaches the target, and else proves that it
  /// is lower. The target's forecast must be finite. It replaces any that is open.
  void open(Value target);
  /// The same for the search that the checkpoint holds.
  void resume(const SearchSpec& inherited);
  [[nodiscard]] bool is_open() const { return open_.has_value(); }
  /// Returns when the open search is finished. After it has thrown `Stopped`, it is still open.
  void run();
  void close();

  /// The forecast for that length must be finite.
  void for_each_optimum(Value optimum, const std::function<void(Word)>& found);

 private:
  [[nodiscard]] double seconds_for(double nodes) const;
  void choose_direction(Value target);
  void begin(const SearchSpec& spec, OpenSearch::Start start);

  RunContext& context_;
  Sequences sequences_;
  Budget& budget_;
  /// The entropy of a letter, as -log2 of the chance that two symbols match.
  double bits_per_letter_;
  bool direction_chosen_ = false;
  std::unique_ptr<DepthFirstModel> model_;
  std::unique_ptr<ResumableSearch> search_;
  std::optional<OpenSearch> open_;
};

}  // namespace lcsdd::internal::lcs
