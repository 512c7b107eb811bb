// The LCS lengths of all suffixes of two strings, in a quarter of a byte each.
//
// Along a row the length grows by 0 or 1, so a row is a bit vector, and the bit-parallel LCS
// recurrence (Crochemore, Iliopoulos, Pinzon and Reid 2001) yields just that. A running count
// beside each 32 bits makes a lookup one load and one population count.
#pragma once

#include <lcsdd/bounds/kernels/row_kernels.hpp>
#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/mdd/support/buffer.hpp>

#include <bit>
#include <cstdint>

namespace lcsdd::internal {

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
