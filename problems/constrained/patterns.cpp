#include <lcsdd/problems/constrained/patterns.hpp>

#include <lcsdd/mdd/support/parallel.hpp>

#include <algorithm>
#include <limits>

namespace lcsdd::internal::variants {

PatternAutomaton::PatternAutomaton(Pattern pattern) : pattern_(std::move(pattern)) {
  if (kind() != PatternKind::forbidden_substring) return;
  borders_.resize(length());
  for (Cell state = 2; state < length(); ++state) {
    borders_[state] = after(borders_[state - 1], pattern_.symbols[state - 1]);
  }
  // A state that wants the same symbol would fail too. Skipping those keeps each chain short.
  for (Cell state = 2; state < length(); ++state) {
    Cell& border = borders_[state];
    if (pattern_.symbols[border] == pattern_.symbols[state]) border = borders_[border];
  }
}

PatternTable::PatternTable(const Sequences& sequences, const PatternAutomaton& pattern,
                           std::size_t cell, const PairView& pair, Budget& budget)
    : cell_(cell),
      first_(pair.first_cell),
      second_(pair.second_cell),
      rows_(sequences[first_].size() + 1),
      lengths_(sequences[second_].size() + 1, budget) {
  constexpr Length none = std::numeric_limits<Length>::min();
  const Sequence across = sequences[second_];
  lengths_.reserve(pattern.states() * rows_);
  lengths_.resize(pattern.states() * rows_);
  for (Cell state = 0; state < pattern.states(); ++state) {
    std::ranges::fill(lengths_[state * rows_ + rows_ - 1], pattern.may_end(state) ? 0 : none);
  }
  LimitPoller poller(budget, 1 << 18);
  for (std::size_t row = rows_ - 1; row-- > 0;) {
    const Symbol letter = sequences[first_][row];
    for (Cell state = 0; state < pattern.states(); ++state, poller.step(across.size())) {
      const std::span<const Length> below = lengths_[state * rows_ + row + 1];
      const std::span<Length> cells = lengths_[state * rows_ + row];
      const Cell next = pattern.after(state, letter);
      if (next == PatternAutomaton::broken) {
        std::ranges::copy(below, cells.begin());
        continue;
      }
      const std::span<const Length> matched = lengths_[next * rows_ + row + 1];
      Length best = cells.back() = below.back();
      for (std::size_t column = across.size(); column-- > 0;) {
        const auto by_match =
            static_cast<Length>(across[column] == letter ? matched[column + 1] + 1 : none);
        cells[column] = best = std::max(best, std::max(below[column], by_match));
      }
    }
  }
}

std::vector<PatternTable> pattern_tables(const Sequences& sequences,
                                         std::span<const PatternAutomaton> patterns,
                                         std::span<const std::size_t> cells,
                                         std::span<const PairView> tabled, Budget& budget) {
  constexpr double entries_per_second = 3e8;
  constexpr std::size_t max_pairs = 6;
  // Two strings are solved by their tables, which are worth more time than a bound is.
  const double seconds =
      std::min(budget.remaining_seconds(), 100.0) / (sequences.size() == 2 ? 3 : 50);
  double entries =
      std::min(entries_per_second * seconds, static_cast<double>(budget.free_bytes()) / 6);
  std::vector<PairView> pairs(tabled.begin(), tabled.end());
  std::ranges::stable_sort(pairs, {}, [](const PairView& pair) { return pair.at(0, 0); });
  pairs.resize(std::min(pairs.size(), max_pairs));
  std::vector<std::pair<PairView, std::size_t>> chosen;
  for (const PairView& pair : pairs) {
    const std::size_t first = sequences[pair.first_cell].size() + 1;
    const std::size_t second = sequences[pair.second_cell].size() + 1;
    // `none` gains 1 for each match, and must stay negative.
    if (std::min(first, second) > std::numeric_limits<std::int16_t>::max()) continue;
    for (std::size_t at = 0; at < patterns.size(); ++at) {
      entries -= static_cast<double>(first * second) * patterns[at].states();
      if (entries >= 0) chosen.emplace_back(pair, at);
    }
  }
  return make_in_parallel(chosen.size(), [&](std::size_t table) {
    const auto& [pair, at] = chosen[table];
    return PatternTable(sequences, patterns[at], cells[at], pair, budget);
  });
}

}  // namespace lcsdd::internal::variants
