// One pass of the leader diagram: a relaxed diagram of all the strings, compiled layer by layer.
//
// On related strings a wrong symbol throws one string out of step, and that string runs ahead of
// the others. It alone says how bad the node is. So the children with the lowest labels (see
// labels.hpp) stay as they are, and the others merge, by the minimum, with those of the same label.
// That keeps the leader's position exact, and gives up the rest.
//
// The pass seeks only solutions that reach a target. Each prefix of such a solution is covered by a
// node of the layer of its length, since merged nodes cover their parts, and a node is dropped only
// if another covers it or if it leaves no room for the rest of any such solution. So the optimum is
// below the target, or at most the depth of the last layer.
#pragma once

#include <lcsdd/problems/common/proof.hpp>
#include <lcsdd/problems/common/string_tables.hpp>
#include <lcsdd/problems/lcs/leader/completions.hpp>
#include <lcsdd/problems/lcs/leader/labels.hpp>
#include <lcsdd/search/block.hpp>

#include <functional>
#include <optional>

namespace lcsdd::internal::lcs {

/// What the caller learns of each layer.
struct LayerNews {
  Value depth = 0;
  std::size_t nodes = 0;
  /// That of its best node. Where the depth is higher, the diagram is ahead of the known solution.
  Value progress = 0;
  /// As in `PassResult`.
  Value bound = unbounded;
};

/// The number of children that stay unmerged in the next layer. 0 abandons the pass.
using WidthRule = std::function<std::size_t(const LayerNews&)>;

template <class Cell>
struct PassOptions {
  Value target = 1;
  /// No solution through the origin is longer.
  Value bound = unbounded;
  WidthRule width{};
  bool dominance = true;
  /// The layers of a pass in the other direction, whose target was no higher. May be null.
  const Completions<Cell>* opposite = nullptr;
  /// Receives the layers, if it is not null. The pass must then start at the root.
  Completions<Cell>* record = nullptr;
  /// Receives its choices, if it is not null. The pass must then start at the root.
  PassRecord* choices = nullptr;
  /// Where the pass starts. Null: at the root.
  const Block<Cell>* origin = nullptr;
  bool is_parallel = true;
  /// With no opposite, it builds `PairLimits` once they have at most so many cells for each node so
  /// far. By default they then take about as long as the pass has.
  double pair_cells_per_node = 2e4;
};

template <class Cell>
struct PassResult {
  /// No solution through the origin is longer.
  Value bound = unbounded;
  /// The path to the deepest exact node: a common subsequence.
  Word word{};
  /// Given an origin: the deepest layer below it that has only exact nodes, best node first.
  std::optional<Block<Cell>> cutset{};
};

/// For `PassOptions::choices`.
std::shared_ptr<PassRecord> record_for(Direction direction, Value target,
                                       const LeaderLabels& labels, Budget& budget);

template <class Cell>
PassResult<Cell> compile_pass(const Reading<Cell>& reading, const LeaderLabels& labels,
                              const PassOptions<Cell>& options, Budget& budget);

}  // namespace lcsdd::internal::lcs
