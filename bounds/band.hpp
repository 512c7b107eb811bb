// The LCS matrix of two strings in a band around its diagonal, bit-parallel.
//
// A common subsequence of k symbols leaves out all but k of each string. So it matches position i
// of one string only with positions of the other that are at most so far behind or ahead (Ukkonen
// 1985). Without the other matches the lengths may be lower, but no such subsequence is lost.
#pragma once

#include <lcsdd/bounds/sequences.hpp>

#include <cstdint>
#include <span>

namespace lcsdd::internal {

/// A row for each symbol of the text, and a column for each of the pattern. It builds the match
/// masks for each block of rows anew, so its memory does not grow with alphabet times length.
class Band {
 public:
  /// @param floor it keeps the subsequences of this length or more, at most that of both strings.
  /// @param whole_text the length of a text of which `text` is the start, in this direction.
  Band(Sequence text, std::size_t whole_text, Sequence pattern, Direction direction,
       std::size_t floor, std::size_t letters, Budget& budget);

  /// The most columns that a row has in the band.
  [[nodiscard]] std::size_t width() const {
    return std::min(behind_ + ahead_ + 1, pattern_.size());
  }
  [[nodiscard]] std::size_t rows_done() const { return row_; }

  /// Computes up to so many more rows. It takes time for each column in the band on top of that.
  void advance(std::size_t rows);

  /// The present row in words of `lane_bits` columns, with a 0 for each that lengthens the LCS.
  [[nodiscard]] std::span<const std::uint64_t> flat() const { return flat_; }
  /// The words that the last call of `advance` may have changed. Later ones have no 0.
  [[nodiscard]] std::pair<std::size_t, std::size_t> window() const { return {first_, end_}; }

 private:
  [[nodiscard]] Symbol at(Sequence string, std::size_t place) const {
    return string[is_backward_ ? string.size() - 1 - place : place];
  }

  void take_block(std::size_t rows);
  void compute_block();

  Sequence text_;
  Sequence pattern_;
  bool is_backward_;
  std::size_t behind_;
  std::size_t ahead_;
  std::size_t row_ = 0;
  Buffer<std::uint64_t> flat_;

  // Of the present block: its letters, their numbers from 1, and its rows as such numbers.
  Word letters_;
  Buffer<Symbol> numbers_;
  Word block_;
  std::size_t first_ = 0;
  std::size_t end_ = 0;
  /// The window's words in the kernel's order, and for each number their matches.
  Buffer<std::uint64_t> words_;
  Buffer<std::uint64_t> matches_;
};

/// A banded table of the LCS lengths of two strings' suffixes, with only some of its rows.
class BandedPairTable {
 public:
  /// @param target at most the length of both strings.
  BandedPairTable(Sequence first, Sequence second, std::size_t target, std::size_t letters,
                  Budget& budget);

  /// If the last `length` symbols of a common subsequence that reaches the target lie in the last
  /// `first_rest` symbols of the first string, they take at least so many of the second.
  [[nodiscard]] std::size_t least_rest(std::size_t first_rest, Value length) const;

 private:
  struct Row {
    std::size_t first_rest;
    std::size_t first_word;
    /// Where its lengths start: those before each word of its window, and after the last.
    std::size_t start;
    std::size_t count;
  };

  std::size_t second_length_;
  Buffer<Row> rows_;
  Buffer<Value> lengths_;
};

}  // namespace lcsdd::internal
