// The next occurrence of a letter in any of the strings, in linear space.
//
// Each letter has a sorted list of its places in all the strings laid end to end, so a lookup is a
// binary search. It serves where a table of every position and letter would be too large.
#pragma once

#include <lcsdd/bounds/sequences.hpp>

#include <cstdint>

namespace lcsdd::internal {

class LetterIndex {
 public:
  using Position = std::uint32_t;
  static constexpr Position none = nowhere<Position>;

  LetterIndex(const Sequences& sequences, Budget& budget);

  /// The position just past the letter's next occurrence, or `none`.
  [[nodiscard]] Position after(std::size_t string, Position position, Symbol letter) const;

 private:
  /// Where each string starts, and the last one ends.
  Buffer<Position> starts_;
  /// Where each letter's list starts in `places_`, and the last one ends.
  Buffer<Position> lists_;
  Buffer<Position> places_;
};

}  // namespace lcsdd::internal
