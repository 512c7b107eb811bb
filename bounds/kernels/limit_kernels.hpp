// The inner loops of the `BoundFilter` (bounds/bound_filter.hpp), compiled for each instruction
// set.
#pragma once

#include <lcsdd/mdd/point_kernels.hpp>

#include <array>
#include <cstddef>
#include <cstdint>

namespace lcsdd::internal {

/// The most strings of a table of corners.
inline constexpr std::size_t max_table_strings = 5;

template <class T>
using PerTableString = std::array<T, max_table_strings>;

/// Corners as they are stored: see bounds/corner_table.hpp.
struct CornerView {
  [[nodiscard]] int rank(std::size_t corner, std::size_t string, std::size_t strings) const {
    return high[string] - (below_high[corner * strings + string] << shifts[string]);
  }

  const std::uint8_t* below_high = nullptr;
  std::size_t count = 0;
  /// The highest rank in each string.
  PerTableString<Coordinate> high{};
  PerTableString<std::uint8_t> shifts{};
};

/// A dense array that limits a point's rank in one string, and is indexed by its ranks in others.
///
/// A rank is used as its *step*: `(rank - low) >> shift`. A point passes if its step on the first
/// axis is below the byte that its other steps select.
struct LimitGrid {
  /// The bytes along the second axis are neighbours, in lines of a multiple of this many.
  static constexpr std::uint32_t line_block = 16;
  static constexpr std::uint32_t max_limit = 255;

  struct Axis {
    /// Its string's place in a `Batch`, and in a corner.
    std::uint32_t column = 0;
    std::uint32_t place = 0;
    /// The ranks of the points lie in this range.
    int low = 0;
    int high = 0;
    int shift = 0;
    std::uint32_t stride = 0;

    [[nodiscard]] std::uint32_t step(int rank) const { return (rank - low) >> shift; }
    [[nodiscard]] std::uint32_t steps() const { return step(high) + 1; }
  };

  std::size_t strings = 0;
  PerTableString<Axis> axes{};
  std::size_t line_bytes = 0;
  std::size_t bytes = 0;
  std::uint8_t* limits = nullptr;
};

/// Points as a column for each string, in which ranks count from the axes' `low`. One more column
/// has each point's id, or `nowhere` once it has failed.
struct Batch {
  static constexpr std::size_t max_count = 2048;
  /// Each column has room for `count`, rounded up to a multiple of this.
  static constexpr std::size_t block = 32;

  [[nodiscard]] Coordinate* column(std::size_t string) const { return data + string * stride; }
  [[nodiscard]] Coordinate* ids() const { return column(strings); }

  Coordinate* data = nullptr;
  std::size_t stride = 0;
  std::size_t strings = 0;
  std::size_t count = 0;
};

struct LimitKernels {
  /// Fills the grid so that every point passes that is nowhere above some corner. If no axis has a
  /// shift, no other point does.
  void (*draw)(const LimitGrid& grid, const CornerView& corners);
  /// Makes a column's ranks count from `low`, and fails the points that are above `high`.
  void (*enter)(const Batch& batch, std::size_t column, Coordinate low, Coordinate high);
  /// Fails the points that do not pass, and counts those that have not failed so far.
  std::size_t (*test)(const LimitGrid& grid, const Batch& batch);
  /// Moves the points that have not failed to the front, in their order, and counts them.
  std::size_t (*compact)(const Batch& batch);
};

const LimitKernels& limit_kernels();

}  // namespace lcsdd::internal
