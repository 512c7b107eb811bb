// The inner loops of the depth-first search on `RestTables`, compiled for each instruction set.
#pragma once

#include <lcsdd/mdd/support/rows.hpp>
#include <lcsdd/mdd/support/types.hpp>

#include <cstddef>
#include <cstdint>

namespace lcsdd::internal {

/// One more than the number of symbols left of a string. 0 stands for a failed match.
using Rest = std::uint16_t;

/// Rows have a multiple of this many cells.
inline constexpr std::size_t rest_block = 32;

/// `expand` takes at most this many parents.
inline constexpr std::size_t max_rest_parents = 256;

/// The tables for children that must begin a common subsequence of one length.
struct RestView {
  std::size_t strings = 0;
  std::size_t letters = 0;
  std::size_t cells = rest_block;
  /// Above every rest.
  std::size_t stride = 0;
  /// `[letter][string][rest]`: what is left after the letter's next occurrence.
  const Rest* after = nullptr;
  /// `[string][rest after a match][cell]`: the least rest that each string needs before that match.
  const Rest* needs = nullptr;
};

struct RestKernels {
  /// Sets `to[string]` to `table[string][from[string]]`.
  void (*look_up)(const RestView& view, const Rest* table, const Rest* from, Rest* to);
  /// Makes the children that pass the rows of `needs` of two strings, and counts them. It tests the
  /// string with the parent's least rest, and usually that with the second least. The padding of
  /// parents and children is above every rest. There must be room for a child by each letter.
  std::size_t (*expand)(const RestView& view, const Rest* parents, std::size_t count,
                        Rest* children, BackPointer* links);
};

const RestKernels& rest_kernels();

}  // namespace lcsdd::internal
