// The constrained LCS lengths of all suffixes of two strings, for each suffix of the pattern (Chin,
// De Santis, Ferrara, Ho and Kim 2004). For two strings it is exact, and for more it is a bound.
#pragma once

#include <lcsdd/bounds/pair_table.hpp>

#include <span>
#include <vector>

namespace lcsdd::internal::variants {

class PatternTable {
 public:
  /// @param plain the table of the two strings with nothing due.
  PatternTable(const Sequences& sequences, Sequence pattern, const PairView& plain, Budget& budget);

  /// At least one symbol is due, and those that are fit both strings.
  [[nodiscard]] Value at(std::span<const std::uint32_t> positions, std::size_t due) const {
    return lengths_[(due - 1) * rows_ + positions[first_]][positions[second_]];
  }

 private:
  /// It is negative where the symbols that are due do not fit.
  using Length = std::int16_t;

  std::size_t first_;
  std::size_t second_;
  std::size_t rows_;
  Rows<Length> lengths_;
};

/// The tables of the pairs with the shortest LCS, as far as the budget can spare them.
std::vector<PatternTable> pattern_tables(const Sequences& sequences, Sequence pattern,
                                         std::span<const PairView> tabled, Budget& budget);

}  // namespace lcsdd::internal::variants
