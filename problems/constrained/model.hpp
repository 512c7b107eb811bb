// The longest common subsequence that holds a pattern (Djukanovic 2020, chapter 7).
//
// A state is a position in each string, and how many symbols of the pattern are still due. A move
// is allowed only if those still fit every string, so every path leads to a solution.
#pragma once

#include <lcsdd/bounds/pair_tables.hpp>
#include <lcsdd/problems/variants/variant.hpp>

#include <span>
#include <vector>

namespace lcsdd::internal::variants {

// The constrained LCS lengths of all suffixes of two strings, for each suffix of the pattern (Chin,
// De Santis, Ferrara, Ho and Kim 2004). For two strings it is exact, and for more it is a bound.

class PatternTable {
 public:
  /// @param plain the table of the two strings with nothing due.
  PatternTable(const Sequences& sequences, Sequence pattern, const PairView& plain, Budget& budget);

  /// At least one symbol must be due, and the due ones must fit both suffixes.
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

class ConstrainedModel final : public Model {
 public:
  /// Every string holds the pattern, which may be empty.
  ConstrainedModel(const Sequences& sequences, Sequence pattern, Budget& budget);

  void root(Blank zeros) const override { zeros[strings()] = static_cast<Cell>(pattern_.size()); }
  void expand(Row state, Successors<Cell>& next) const override;
  [[nodiscard]] Value upper_bound(Row state) const override;
  [[nodiscard]] std::optional<std::uint32_t> pattern_rest(Row state) const override {
    return state[strings()];
  }
  [[nodiscard]] std::vector<std::uint32_t> describe(Row state) const override {
    return {state[strings()]};
  }

 private:
  bool step(Row state, Symbol letter, Blank child) const override;
  void embed_pattern(Budget& budget);

  Sequence pattern_;
  /// `[due][string]` is the last position from which so many symbols at the pattern's end fit (the
  /// thesis' Embed).
  Rows<Cell> latest_;
  std::vector<PatternTable> pattern_tables_;
};

extern const VariantKind constrained_kind;

}  // namespace lcsdd::internal::variants
