// The encoded strings, and the tables that each has for itself.
//
// A position is the number of symbols passed, from 0 to the string's length.
#pragma once

#include <lcsdd/mdd/support/rows.hpp>
#include <lcsdd/mdd/support/types.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace lcsdd::internal {

using Sequence = std::span<const Symbol>;

enum class Direction { forward, backward };

/// The symbols in the order in which this direction reads them.
inline std::vector<Symbol> oriented(Sequence symbols, Direction direction) {
  if (direction == Direction::backward) return {symbols.rbegin(), symbols.rend()};
  return {symbols.begin(), symbols.end()};
}

/// A view of strings whose symbols are all below `letters`.
struct Sequences {
  std::span<const std::vector<Symbol>> strings;
  std::size_t letters = 0;

  [[nodiscard]] std::size_t size() const { return strings.size(); }
  Sequence operator[](std::size_t string) const { return strings[string]; }

  [[nodiscard]] std::vector<std::size_t> indices() const {
    std::vector<std::size_t> all(size());
    std::iota(all.begin(), all.end(), 0);
    return all;
  }

  /// Of all the strings together.
  [[nodiscard]] std::size_t symbols() const {
    std::size_t total = 0;
    for (const Sequence string : strings) total += string.size();
    return total;
  }

  [[nodiscard]] std::size_t longest() const {
    return std::ranges::max_element(strings, {}, &std::vector<Symbol>::size)->size();
  }
};

/// Strings of their own, for a view of some or all of an instance's.
struct OwnedSequences {
  OwnedSequences(const Sequences& given, std::span<const std::size_t> subset, Direction direction)
      : letters(given.letters) {
    for (const std::size_t string : subset) strings.push_back(oriented(given[string], direction));
  }
  OwnedSequences(const Sequences& given, Direction direction)
      : OwnedSequences(given, given.indices(), direction) {}

  [[nodiscard]] Sequences view() const { return {strings, letters}; }

  std::vector<std::vector<Symbol>> strings;
  std::size_t letters;
};

/// Calls `work` with a value of the smallest type of cell that suits the strings.
template <class Work>
auto with_cell_for(const Sequences& sequences, Work work) {
  return sequences.longest() < nowhere<std::uint16_t> ? work(std::uint16_t{})
                                                      : work(std::uint32_t{});
}

/// A row for each position and a column for each letter, filled from the end: a row is the next
/// one with `change(cell, position)` applied to the letter that stands at that position.
template <class Cell, class Change>
Rows<Cell> suffix_table(Sequence string, std::size_t letters, Budget& budget, Cell at_end,
                        Change change) {
  Rows<Cell> table(padded(letters), budget);
  table.reserve(string.size() + 1);
  table.resize(string.size() + 1);
  std::ranges::fill(table[string.size()], at_end);
  LimitPoller poller(budget, 1 << 20);
  for (std::size_t position = string.size(); position-- > 0; poller.step(table.row_size())) {
    table.set(position, table[position + 1]);
    change(table[position][string[position]], position);
  }
  return table;
}

/// `[position][letter]` is the position just past the letter's next occurrence, or `nowhere`.
template <class Cell>
Rows<Cell> next_occurrences(Sequence string, std::size_t letters, Budget& budget) {
  return suffix_table(string, letters, budget, nowhere<Cell>,
                      [](Cell& next, std::size_t at) { next = static_cast<Cell>(at + 1); });
}

/// `[position][letter]` is how often the letter is still to come.
template <class Cell>
Rows<Cell> suffix_counts(Sequence string, std::size_t letters, Budget& budget) {
  return suffix_table(string, letters, budget, Cell{}, [](Cell& count, std::size_t) { ++count; });
}

/// The memory of either table, for all the strings.
template <class Cell>
std::size_t suffix_table_bytes(const Sequences& sequences) {
  return (sequences.symbols() + sequences.size()) * padded(sequences.letters) * sizeof(Cell);
}

using Word = std::vector<Symbol>;

/// How many symbols some strings all have in common at their start, and after that at their end.
template <class Strings>
std::pair<std::size_t, std::size_t> common_ends(const Strings& strings) {
  const Sequence first = strings[0];
  auto prefix = std::ssize(first);
  for (const Sequence other : strings) {
    prefix = std::ranges::mismatch(first.first(prefix), other).in1 - first.begin();
  }
  auto suffix = std::ssize(first) - prefix;
  for (const Sequence other : strings) {
    const auto last = first.rbegin();
    suffix = std::mismatch(last, last + suffix, other.rbegin(), other.rend() - prefix).first - last;
  }
  return {prefix, suffix};
}

/// The length of the word's longest prefix that is a subsequence of the string.
inline std::size_t fitting_prefix(Sequence word, Sequence string) {
  std::size_t fitting = 0;
  for (std::size_t at = 0; at < string.size() && fitting < word.size(); ++at) {
    fitting += string[at] == word[fitting] ? 1 : 0;
  }
  return fitting;
}

/// The string in which the word fails earliest, or the number of strings if it is common to all.
inline std::size_t first_failing_string(Sequence word, const Sequences& sequences) {
  std::pair worst(word.size(), sequences.size());
  for (std::size_t string = 0; string < sequences.size(); ++string) {
    const std::size_t fitting = fitting_prefix(word, sequences[string]);
    if (fitting < worst.first) worst = {fitting, string};
  }
  return worst.second;
}

}  // namespace lcsdd::internal
