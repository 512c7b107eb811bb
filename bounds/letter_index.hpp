// The next occurrence of a letter in any of the strings, for alphabets of any size.
//
// Where a table of every position and letter would be too large, each letter has a sorted list of
// its places in all the strings laid end to end, which takes linear space and a binary search.
#pragma once

#include <lcsdd/bounds/sequences.hpp>

#include <optional>

namespace lcsdd::internal {

class LetterIndex {
 public:
  using Position = std::uint32_t;
  static constexpr Position none = nowhere<Position>;

  /// @param table_bytes the most that tables may take. Empty: a fair share of the budget.
  LetterIndex(const Sequences& sequences, Budget& budget,
              std::optional<std::size_t> table_bytes = {});

  [[nodiscard]] bool has_tables() const { return !next_.empty(); }

  /// The position just past the letter's next occurrence, or `none`.
  [[nodiscard]] Position after(std::size_t string, Position position, Symbol letter) const {
    return has_tables() ? next_[string][position * columns_ + letter]
                        : search(string, position, letter);
  }

 private:
  void list_places(const Sequences& sequences, Budget& budget);
  [[nodiscard]] Position search(std::size_t string, Position position, Symbol letter) const;

  std::size_t columns_;
  std::vector<Rows<Position>> tables_;
  std::vector<const Position*> next_;

  /// Where each string starts, and the last one ends.
  Buffer<Position> starts_;
  /// Where each letter's list starts in `places_`, and the last one ends.
  Buffer<Position> lists_;
  Buffer<Position> places_;
};

}  // namespace lcsdd::internal
