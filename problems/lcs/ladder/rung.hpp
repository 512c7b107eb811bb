// One rung of the ladder: the exact search of a projection, as a wide `SplitSearch`.
//
// If the strings have a common subsequence of the target's length or more, each layer keeps a node
// that can complete a longest one. So the optimum is either the depth of the last layer, or below
// the target. That still holds if the target rises between layers, since the earlier layers then
// hold more than was needed.
//
// A rung keeps no back pointers, which would take a third of its memory. A solution is read from
// copies of the latest layers instead.
#pragma once

#include <lcsdd/problems/lcs/ladder/layer_window.hpp>
#include <lcsdd/problems/lcs/ladder/letter_expander.hpp>
#include <lcsdd/problems/lcs/ladder/projection.hpp>
#include <lcsdd/search/split_search.hpp>

#include <algorithm>
#include <array>
#include <functional>
#include <optional>
#include <span>
#include <vector>

namespace lcsdd::internal::lcs {

/// The expander of some strings, with their tables of occurrences.
struct RungKernel {
  RungKernel(const Sequences& sequences, Budget& budget);

  std::vector<Occurrences> strings;
  LetterExpander letters;
};

/// Gives the target for expanding a layer of this depth and width. The highest so far counts.
using Steering = std::function<Value(Value depth, std::size_t width)>;

/// Does the work of `LetterExpander::expand`, with the help of other processes.
using SpreadExpansion = std::function<void(
    LetterExpander&, Points parents, LetterExpander::Request request, Rows<Coordinate>& children)>;

/// A rung as it is about to expand a layer.
struct RungProgress {
  Points layer{};
  Value depth = 0;
  Value target = 1;
  /// The likely time of this layer, and that of all before it.
  double layer_seconds = 0;
  double seconds_so_far = 0;
};

struct RungOptions {
  Steering steer{};
  /// Their floors are at most the first target. If a triple is missing, pair tables filter too.
  std::span<const TableView> tables{};
  /// If set, it gives the tables for each layer in their place.
  std::function<std::span<const TableView>(const RungProgress&)> more_tables{};
  std::function<void(const RungProgress&)> on_layer{};
  /// For three to five reversed strings: their table, to be filled. No layer may be split then.
  CornerTable* filled = nullptr;
  /// If set, it gets a copy of each layer.
  LayerWindow* window = nullptr;
  /// Whether a layer that does not fit is split, or stops the rung for lack of memory.
  bool splits = false;
  /// If it splits: the most nodes in a part, and the share of the memory that it plans with.
  std::size_t width = no_node;
  double memory_share = 1;
  /// The rung ends once it reaches this depth.
  Value upper_bound = unbounded;
  SpreadExpansion spread{};
  /// If set, it is packed in front of the subproblems, and is skipped when they are unpacked.
  std::optional<PackedSubproblem> header{};
};

struct RungResult {
  /// The strings have a common subsequence of this length.
  Value depth = 0;
  Value target = 0;
  /// As much of that subsequence's end as could be traced back through the window.
  Ending ending{};

  [[nodiscard]] Value upper_bound() const { return std::max(depth, target - 1); }
};

/// A base class of `Rung`, so that these are constructed before the search that refers to them.
struct RungState {
  RungOptions options;
  /// A subset's bounds are not the instance's, so it has an incumbent of its own.
  Incumbent incumbent{{.upper_bound = options.upper_bound}};
  RungResult result{};
};

class Rung final : private RungState, public SplitSearch<Coordinate> {
 public:
  Rung(const Projection& projection, RungOptions given, Budget& budget);

  void unpack(Value target, const PackedSubproblems& subproblems) override;
  [[nodiscard]] PackedSubproblems pack() const override;

  /// Valid once the search is finished.
  using RungState::result;

 private:
  class Expander;

  static Expanders expander_for(Rung& rung, RungState& state, const Projection& projection,
                                Budget& budget);
};

RungResult compile_rung(const Projection& projection, RungOptions options, Budget& budget,
                        Value target = 1);

/// The triples whose tables filter a rung, as ascending cells: all among the first `row_block`
/// strings, and four for each later string.
std::vector<std::array<std::size_t, 3>> triples_of(std::size_t strings);

/// The memory that expanding one node of so many strings takes.
std::size_t rung_node_bytes(std::size_t strings, std::size_t letters, const Budget& budget);

}  // namespace lcsdd::internal::lcs
