// The LCS lengths of all suffixes of two strings, in a quarter of a byte each.
//
// Along a row the length grows by 0 or 1, so a row is a bit vector, and the bit-parallel LCS
// recurrence (Crochemore, Iliopoulos, Pinzon and Reid 2001) yields just that. A running count
// beside each 32 bits makes a lookup one load and one population count.
#pragma once

#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/mdd/buffer.hpp>

#include <bit>
#include <cstdint>

namespace lcsdd::internal {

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

class PairTable {
 public:
  PairTable(Sequence first, Sequence second, std::size_t letters, Budget& budget);

  static std::size_t bytes(Sequence first, Sequence second);
  /// What it takes besides, while it is built.
  static std::size_t scratch_bytes(Sequence second, std::size_t letters);

  /// Valid as long as the table is, moved or not.
  [[nodiscard]] PairView view(std::size_t first_cell = 0, std::size_t second_cell = 1) const;

  /// The LCS length of the whole strings.
  [[nodiscard]] Value length() const { return view().at(0, 0); }

 private:
  std::size_t second_length_;
  Buffer<PairBlock> blocks_;
};

}  // namespace lcsdd::internal
