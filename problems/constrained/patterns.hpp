// One pattern as a small automaton that reads a solution, and its exact table for two strings.
#pragma once

#include <lcsdd/bounds/pair_tables.hpp>
#include <lcsdd/problems/variants/model.hpp>

#include <span>
#include <vector>

namespace lcsdd::internal::variants {

/// Its state is a number up to the pattern's length:
///
///   required              how many symbols are still due
///   forbidden             how many have been matched
///   forbidden substring   the longest start of the pattern that the solution so far ends in
///
/// For the first two a lower state is never worse. For the third only 0 is sure not to be.
class PatternAutomaton {
 public:
  /// The state after a letter that completes a forbidden pattern.
  static constexpr Cell broken = nowhere<Cell>;

  explicit PatternAutomaton(Pattern pattern);

  [[nodiscard]] PatternKind kind() const { return pattern_.kind; }
  [[nodiscard]] bool is_required() const { return kind() == PatternKind::required; }
  [[nodiscard]] Sequence symbols() const { return pattern_.symbols; }
  [[nodiscard]] Cell length() const { return static_cast<Cell>(pattern_.symbols.size()); }
  [[nodiscard]] Cell states() const { return length() + (is_required() ? 1 : 0); }
  [[nodiscard]] Cell start() const { return is_required() ? length() : 0; }
  /// The pattern's symbols that are not matched yet.
  [[nodiscard]] Cell unmatched(Cell state) const {
    return is_required() ? state : length() - state;
  }
  [[nodiscard]] bool may_end(Cell state) const { return !is_required() || state == 0; }

  [[nodiscard]] Cell after(Cell state, Symbol letter) const {
    const Word& symbols = pattern_.symbols;
    if (is_required()) return state > 0 && symbols[length() - state] == letter ? state - 1 : state;
    while (!borders_.empty() && state > 0 && symbols[state] != letter) state = borders_[state];
    if (symbols[state] != letter) return state;
    return state + 1 == length() ? broken : state + 1;
  }

 private:
  Pattern pattern_;
  /// For a substring and each state, the next lower one that also holds (Knuth, Morris and Pratt).
  std::vector<Cell> borders_;
};

/// For each state of one pattern and all suffixes of two strings, the longest common subsequence
/// that the pattern allows (for a required one: Chin, De Santis, Ferrara, Ho and Kim 2004). With
/// two strings and no other pattern it is exact, and otherwise it is a bound.
class PatternTable {
 public:
  /// @param cell where a model's state holds the pattern's.
  PatternTable(const Sequences& sequences, const PatternAutomaton& pattern, std::size_t cell,
               const PairView& pair, Budget& budget);

  /// It is negative if the pattern allows none.
  [[nodiscard]] Value at(Row state) const {
    return lengths_[state[cell_] * rows_ + state[first_]][state[second_]];
  }

 private:
  using Length = std::int16_t;

  std::size_t cell_;
  std::size_t first_;
  std::size_t second_;
  std::size_t rows_;
  Rows<Length> lengths_;
};

/// The tables of the pairs with the shortest LCS, as far as the budget can spare them.
/// @param cells of each pattern.
std::vector<PatternTable> pattern_tables(const Sequences& sequences,
                                         std::span<const PatternAutomaton> patterns,
                                         std::span<const std::size_t> cells,
                                         std::span<const PairView> tabled, Budget& budget);

}  // namespace lcsdd::internal::variants
