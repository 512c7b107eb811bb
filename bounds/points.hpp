// Matches of one letter as points: in each string, which of the letter's occurrences it is.
#pragma once

#include <lcsdd/bounds/sequences.hpp>

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>

namespace lcsdd::internal {

/// Occurrences count from 1, and the padding of a row is 0.
using Rank = std::uint16_t;

/// A view of rows of `cells` ranks, a multiple of `row_block`.
struct Points {
  const Rank* data = nullptr;
  std::size_t count = 0;
  std::size_t cells = row_block;

  const Rank* operator[](std::size_t point) const { return data + point * cells; }
};

inline Points points_of(const Rows<Rank>& rows) {
  return {rows.data(), rows.size(), rows.row_size()};
}

/// Spares the usual point of one block the call that a copy of unknown length would be.
inline void copy_point(const Rank* from, std::size_t cells, Rank* to) {
  if (cells == row_block) {
    std::memmove(to, from, row_block * sizeof(Rank));
  } else {
    std::memmove(to, from, cells * sizeof(Rank));
  }
}

}  // namespace lcsdd::internal
