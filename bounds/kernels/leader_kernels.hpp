// The inner loops of a leader pass (problems/lcs/leader/pass.hpp), compiled for each instruction
// set. Every `cells` is a multiple of `row_block`.
#pragma once

#include <lcsdd/mdd/support/rows.hpp>
#include <lcsdd/mdd/support/types.hpp>

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>

namespace lcsdd::internal {

/// Numbers a position in one of the strings. A state's label is the highest of its positions'.
using Label = std::uint32_t;

/// A child that has not been made yet. Its label tells its letter.
struct LabelledChild {
  Label label;
  NodeId parent;
};

/// A `LabelTable` has a multiple of this many columns.
inline constexpr std::size_t label_block = 4;

struct LabelTable {
  /// For each string, `[position][letter]` is the label of the position just past the letter's next
  /// occurrence, or `nowhere`.
  std::span<const Label* const> after;
  std::size_t columns = label_block;
};

/// Groups the distances from 0 on: singly below 2^bits, and then 2^(bits - 1) to each doubling.
constexpr std::uint32_t bucket_of(std::uint32_t distance, std::uint32_t bits) {
  const auto shift = static_cast<std::uint32_t>(std::bit_width(distance >> bits));
  return (shift << (bits - 1)) + (distance >> shift);
}

/// The rows that stand for a layer's nodes of one leader. Row `first + b` covers all those whose
/// position in the leader, less `base`, is in bucket b or a lower one.
struct Family {
  std::uint32_t leader = 0;
  std::uint32_t base = 0;
  std::uint32_t first = 0;
  std::uint32_t count = 0;
};

/// A layer of a pass in the other direction: see problems/lcs/leader/completions.hpp.
template <class Cell>
struct CompletionLayer {
  /// Null: there is no such layer, and every state passes.
  const Cell* rows = nullptr;
  /// Row 0 covers all the nodes. This many rows after it are single nodes.
  std::size_t singles = 0;
  std::span<const Family> families{};
  std::uint32_t bits = 1;
};

/// What `prune` holds a state to.
template <class Cell>
struct PruningRules {
  std::size_t cells = row_block;
  /// It is nowhere above this row.
  const Cell* limits = nullptr;
  /// None of so many rows covers it. They follow a row that covers them all.
  const Cell* best = nullptr;
  std::size_t best_count = 0;
  /// None of the last few kept states of its leader covers it.
  bool looks_back = true;
  /// A row of this layer covers what it leaves of the strings' `lengths`.
  CompletionLayer<Cell> completions{};
  const Cell* lengths = nullptr;
};

/// What `prune` remembers of one leader. It starts as zeros.
template <class Cell>
struct LeaderMemory {
  std::array<const Cell*, 4> last_kept{};
  /// The family that completed its last state.
  std::size_t family = 0;
};

template <class Cell>
struct LeaderKernels {
  /// Writes the children of `count` states whose labels are below `end`, and counts them. The
  /// parents are numbered from `first`. `children` has room for one in each column.
  std::size_t (*label_children)(const LabelTable& table, const Cell* states, std::size_t cells,
                                NodeId first, std::size_t count, Label end,
                                LabelledChild* children);

  /// Row g of `merged` becomes the minimum of the states of `members[starts[g]]` up to, but
  /// without, `members[starts[g + 1]]`. No group is empty.
  void (*merge_groups)(const Cell* states, std::size_t cells, const NodeId* members,
                       std::span<const NodeId> starts, Cell* merged);

  /// Writes the indices of the states that pass the rules, in order, and counts them.
  /// @param spared this many first states are not tested against the `best` rows.
  /// @param scratch one row.
  std::size_t (*prune)(PruningRules<Cell> rules, const Cell* states,
                       std::span<const std::uint32_t> leaders, std::size_t spared,
                       LeaderMemory<Cell>* memory, Cell* scratch, NodeId* kept);
};

template <class Cell>
const LeaderKernels<Cell>& leader_kernels();

}  // namespace lcsdd::internal
