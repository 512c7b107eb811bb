// The inner loops on states and pair tables, compiled for each instruction set. Callers fetch the
// function table for the running processor once, and keep it.
#pragma once

#include <lcsdd/mdd/support/rows.hpp>
#include <lcsdd/mdd/support/types.hpp>

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>

namespace lcsdd::internal {

/// 32 entries of a row of a pair table: see bounds/pair_tables.hpp.
struct PairBlock {
  std::uint32_t steps;
  std::uint32_t before;
};

/// A table, and the two cells of a state that hold the positions in its strings.
struct PairView {
  const PairBlock* blocks = nullptr;
  std::uint32_t blocks_per_row = 0;
  std::uint32_t second_length = 0;
  std::uint32_t first_cell = 0;
  std::uint32_t second_cell = 1;

  /// The LCS length of what follows these positions.
  [[nodiscard]] Value at(std::uint32_t first, std::uint32_t second) const {
    const std::uint32_t rest = second_length - second;
    const PairBlock block = blocks[std::size_t{first} * blocks_per_row + rest / 32];
    return static_cast<Value>(block.before) + std::popcount(block.steps & ~(~0U << rest % 32));
  }
};

/// Every `cells` is a multiple of `row_block`.
template <class Cell>
struct RowKernels {
  /// Whether no cell of `a` is above that of `b`.
  bool (*covers)(const Cell* a, const Cell* b, std::size_t cells);
  /// The first of `count` rows that covers `state`, or `count`.
  std::size_t (*first_cover)(const Cell* rows, std::size_t count, const Cell* state,
                             std::size_t cells);
  /// Lowers each cell of `into` to that of `from`.
  void (*merge)(Cell* into, const Cell* from, std::size_t cells);
  /// Lowers `low` and raises `high` to take in each of `count` rows.
  void (*widen)(Cell* low, Cell* high, const Cell* rows, std::size_t count, std::size_t cells);
  /// The sum over the letters of their lowest count, given each string's `suffix_counts`.
  Value (*count_bound)(std::span<const Cell* const> counts, std::size_t cells, const Cell* state);
  /// The lowest entry of the tables at a state, or `unbounded`.
  Value (*pair_bound)(std::span<const PairView> pairs, const Cell* state);
  /// The lowest difference of a table's entries at two states, or `unbounded`.
  Value (*span_bound)(std::span<const PairView> pairs, const Cell* begins, const Cell* ends);

  /// The sum of `scores[entry]` over the tables.
  float (*pair_score)(std::span<const PairView> pairs, const float* scores, const Cell* state);
};

/// `advance_lanes` follows this many strings at once, each in words of this many bits.
inline constexpr std::size_t lcs_lanes = 4;
inline constexpr std::size_t lane_bits = 63;
inline constexpr std::uint64_t all_flat = (std::uint64_t{1} << lane_bits) - 1;

/// In the bit-parallel kernels, `flat` has a 1 where a row of the LCS matrix does not grow.
struct Kernels {
  RowKernels<std::uint16_t> narrow;
  RowKernels<std::uint32_t> wide;
  /// Advances `flat` by a symbol with these `matches`, and stores the new row, two blocks a word.
  void (*pair_table_row)(std::uint64_t* flat, const std::uint64_t* matches, std::size_t words,
                         PairBlock* row);
  /// Moves `flat[word][lane]` on by each symbol of `text`, given `matches[symbol][word][lane]`.
  /// Unless it is null, `carries[place in text][lane]` comes from the words before these, and is
  /// left for those after them.
  void (*advance_lanes)(std::uint64_t* flat, const std::uint64_t* matches, std::size_t words,
                        std::span<const Symbol> text, std::uint64_t* carries);
  /// The same for one string, whose bits go on from the last word of a lane to the next lane.
  void (*advance_row)(std::uint64_t* flat, const std::uint64_t* matches, std::size_t words,
                      std::span<const Symbol> text);

  template <class Cell>
  [[nodiscard]] const RowKernels<Cell>& rows() const {
    if constexpr (std::is_same_v<Cell, std::uint16_t>) {
      return narrow;
    } else {
      return wide;
    }
  }
};

const Kernels& kernels();

}  // namespace lcsdd::internal
