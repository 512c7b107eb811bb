// The inner loops of the `LetterExpander` (problems/lcs/ladder/letter_expander.hpp), compiled for
// each instruction set.
#pragma once

#include <lcsdd/mdd/point_kernels.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

namespace lcsdd::internal {

/// A row of `Occurrences::skipped` has a multiple of this many letters.
inline constexpr std::size_t skipped_block = 4;

/// The children by one letter, as a byte for each combination of ranks in all strings but one. A
/// byte holds the least *value* among the children there: twice the rank in that string, counted
/// from the lowest, plus one unless the child is overtaken.
struct ChildGrid {
  static constexpr std::size_t max_strings = 6;
  static constexpr std::uint32_t line_block = 16;
  static constexpr std::uint32_t max_ranks = 127;
  static constexpr std::uint8_t empty = 0xFF;

  /// A child's place times `place_unit`, plus its value, is a sum of one such for each string.
  using Entry = std::uint64_t;
  static constexpr Entry place_unit = 256;
  /// Beyond every grid.
  static constexpr Entry outside = Entry{1} << 40;

  struct Axis {
    /// Its string's cell in a state.
    std::size_t cell = 0;
    Coordinate low = 0;
    std::uint32_t ranks = 0;
    std::uint32_t stride = 0;
    /// For each position.
    const Entry* entries = nullptr;
  };

  std::size_t strings = 0;
  /// The first has the values, and the second the lines of neighbouring bytes.
  std::array<Axis, max_strings> axes{};
  std::size_t line_bytes = 0;
  std::size_t bytes = 0;
  /// Room for `bytes` and one more line.
  std::uint8_t* values = nullptr;
};

struct LetterKernels {
  /// Sets bit a of a parent's words if one letter comes before letter a in every string.
  /// @param skipped for each string, rows of `columns` letters as in `Occurrences`.
  /// @param overtaken `(columns + 63) / 64` words for each parent.
  void (*find_overtaken)(std::span<const std::uint64_t* const> skipped, std::size_t columns,
                         Points parents, std::uint64_t* overtaken);

  /// Writes the minimal children as ranks, and counts them. A child's first cell is twice its rank,
  /// plus one unless an overtaken child has the same ranks.
  /// @param overtaken the first parent's word that has the letter's `bit`.
  /// @param minimal room for as many rows as there are parents.
  std::size_t (*minimal_children)(const ChildGrid& grid, Points parents,
                                  const std::uint64_t* overtaken, std::size_t words,
                                  std::size_t bit, Coordinate* minimal);
};

const LetterKernels& letter_kernels();

}  // namespace lcsdd::internal
