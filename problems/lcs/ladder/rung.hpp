// One rung of the ladder: the diagram of a projection, without the nodes that cannot reach a
// target.
//
// If the strings have a common subsequence of the target's length or more, each layer keeps a node
// that can complete a longest one. So the optimum is either the depth of the last layer, or below
// the target. That still holds if the target rises between layers, since the earlier layers then
// hold more than was needed.
#pragma once

#include <lcsdd/bounds/bound_filter.hpp>
#include <lcsdd/mdd/piece.hpp>
#include <lcsdd/problems/lcs/ladder/layer_window.hpp>
#include <lcsdd/problems/lcs/ladder/letter_expander.hpp>
#include <lcsdd/problems/lcs/ladder/projection.hpp>

#include <algorithm>
#include <functional>
#include <span>

namespace lcsdd::internal::lcs {

class SharedRung;

/// Gives the target for expanding a layer of this depth and width. The highest so far counts.
using Steering = std::function<Value(Value depth, std::size_t width)>;

struct RungOptions {
  Steering steer;
  /// BoundTables tables whose floors are at most the first target. If they are not all that
  /// `triples_of` lists, the pair tables screen as well.
  std::span<const TripleView> triples{};
  /// For a backward projection of three strings: gets their reach table.
  TripleTable* table = nullptr;
  /// Gets the layers.
  LayerWindow* window = nullptr;
  /// A wider layer is taken in batches. There is no table then.
  std::size_t max_width = no_node;
  /// If set, it expands the layers. There is no table then.
  SharedRung* shared = nullptr;
  /// If set, the layers of a checkpoint, to start from in place of the root.
  const Pieces* start = nullptr;
};

/// A projection's expander, with the tables that it reads.
struct RungExpander {
  RungExpander(const Projection& projection, std::span<const TripleView> triples, Budget& budget);

  std::vector<Occurrences> strings;
  LetterExpander letters;
};

struct RungResult {
  /// The strings have a common subsequence of this length.
  Value depth = 0;
  Value target = 0;
  /// As much of that subsequence as the window showed.
  Ending ending{};

  [[nodiscard]] Value upper_bound() const { return std::max(depth, target - 1); }
};

/// The cells of the triples that screen a rung of so many strings, in ascending order: all within
/// the first block, and a few for each later string.
std::vector<std::array<std::size_t, 3>> triples_of(std::size_t strings);

/// The widest layer of so many strings that the free memory can expand.
double widest_rung_layer(std::size_t strings, std::size_t letters, const Budget& budget);

RungResult compile_rung(const Projection& projection, const RungOptions& options, Budget& budget);

}  // namespace lcsdd::internal::lcs
