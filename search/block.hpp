// The subproblem of a search on diagrams: a block of exact nodes of one depth. Nodes that stay
// together go on dominating each other's children, and share the vector kernels' work.
#pragma once

#include <lcsdd/mdd/model.hpp>
#include <lcsdd/mdd/support/rows.hpp>
#include <lcsdd/search/back_pointers.hpp>

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace lcsdd::internal {

/// A range of a block's nodes.
template <class Cell>
struct BlockView {
  [[nodiscard]] std::size_t size() const { return count; }
  [[nodiscard]] std::span<const Cell> state(std::size_t node) const {
    return {cells + node * state_size, state_size};
  }
  [[nodiscard]] Value value_of(std::size_t node) const { return values ? values[node] : value; }
  void clear() { count = 0; }

  const Cell* cells = nullptr;
  std::size_t state_size = 0;
  std::size_t count = 0;
  /// Null if all nodes have `value`.
  const Value* values = nullptr;
  Value value = 0;
};

/// Its nodes are its rows from `first` on. Those before have been expanded.
template <class Cell>
struct Block {
  Block(std::size_t state_size, Budget& budget) : states(state_size, budget), values(budget) {}

  [[nodiscard]] std::size_t size() const { return states.size() - first; }
  [[nodiscard]] std::size_t bytes() const {
    // Roughly what a block's back pointers and allocations add.
    constexpr std::size_t overhead = 128;
    // A packed block spells out its path, and a checkpoint must fit the memory too.
    return states.size() * (states.row_size() * sizeof(Cell) + sizeof(BackPointer)) + overhead +
           depth * sizeof(Symbol);
  }

  [[nodiscard]] BlockView<Cell> view(std::size_t node, std::size_t count) const {
    return {states.data() + (first + node) * states.row_size(), states.row_size(), count,
            values.empty() ? nullptr : values.data() + first + node, value};
  }

  [[nodiscard]] std::size_t path_index(std::size_t node) const { return first_path + first + node; }
  [[nodiscard]] std::vector<std::uint32_t> packed_paths() const {
    return paths.pack(path_index(0), size());
  }

  /// Copies a range of nodes into a block of their own.
  [[nodiscard]] Block copy(std::size_t node, std::size_t count) const {
    const BlockView<Cell> nodes = view(node, count);
    Block part(states.row_size(), values.get_allocator().budget());
    part.states.reserve(count);
    part.states.resize(count);
    std::copy_n(nodes.cells, count * nodes.state_size, part.states.data());
    if (nodes.values && count > 1) part.values.assign(nodes.values, nodes.values + count);
    part.value = nodes.value_of(0);
    part.paths = paths;
    part.first_path = path_index(node);
    part.bound = bound;
    part.depth = depth;
    part.share = share * static_cast<double>(count) / static_cast<double>(size());
    return part;
  }

  Rows<Cell> states;
  /// Each row's longest path from the root. Empty if all have `value`.
  Buffer<Value> values;
  Value value = 0;
  /// No solution through its nodes is worth more.
  Value bound = unbounded;
  /// The number of moves from the root.
  std::uint32_t depth = 0;
  std::size_t first = 0;
  BackPointers paths{};
  /// The index of row 0 in `paths`.
  std::size_t first_path = 0;
  /// Its fraction of the whole search tree, assuming that all nodes of a layer are equal work.
  double share = 1;
};

/// Rebuilds a block from the code of `packed_paths`, by replaying the paths from the root.
/// @param step is called as `step(state, symbol, child)`, and returns the move's weight.
template <class Cell, class Step>
Block<Cell> unpack_block(std::span<const std::uint32_t> code, std::span<const Cell> root, Step step,
                         Budget& budget) {
  Block<Cell> block(root.size(), budget);
  block.states.add(root);
  LimitPoller poller(budget, 1 << 12);
  for (const std::vector<BackPointer>& pointers : BackPointers::unpack(code)) {
    const BlockView<Cell> parents = block.view(0, block.size());
    Block<Cell> next(root.size(), budget);
    next.states.reserve(pointers.size());
    for (const auto [parent, symbol] : pointers) {
      next.values.push_back(parents.value_of(parent) +
                            step(parents.state(parent), symbol, next.states.add()));
      poller.step();
    }
    next.value = next.values[0];
    next.depth = block.depth + 1;
    next.paths = block.paths.extended(pointers, 0, budget);
    block = std::move(next);
  }
  return block;
}

/// The same by a model's own moves.
/// @throws CorruptSubproblem if the model lacks one of them.
template <Model M>
Block<typename M::Cell> unpack_block(std::span<const std::uint32_t> code, const M& model,
                                     Budget& budget) {
  using Cell = typename M::Cell;
  std::vector<Cell> root(model.state_size());
  model.root(root);
  Successors<Cell> scratch(root.size(), budget);
  const auto step = [&](State<M> state, Symbol symbol, MutableState<M> child) {
    return pick_move(model, state, symbol, child, scratch).weight;
  };
  return unpack_block<Cell>(code, root, step, budget);
}

}  // namespace lcsdd::internal
