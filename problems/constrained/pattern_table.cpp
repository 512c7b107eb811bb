#include <lcsdd/problems/constrained/pattern_table.hpp>

#include <lcsdd/mdd/support/parallel.hpp>

#include <algorithm>
#include <limits>

namespace lcsdd::internal::variants {

PatternTable::PatternTable(const Sequences& sequences, Sequence pattern, const PairView& plain,
                           Budget& budget)
    : first_(plain.first_cell),
      second_(plain.second_cell),
      rows_(sequences[first_].size() + 1),
      lengths_(sequences[second_].size() + 1, budget) {
  constexpr Length none = std::numeric_limits<Length>::min();
  const Sequence across = sequences[second_];
  lengths_.reserve(pattern.size() * rows_);
  lengths_.resize(pattern.size() * rows_);
  LimitPoller poller(budget, 1 << 18);
  for (std::size_t due = 1; due <= pattern.size(); ++due) {
    const std::size_t top = (due - 1) * rows_;
    std::ranges::fill(lengths_[top + rows_ - 1], none);
    for (auto row = static_cast<std::uint32_t>(rows_ - 1); row-- > 0; poller.step(across.size())) {
      const Symbol letter = sequences[first_][row];
      const bool is_due = letter == pattern[pattern.size() - due];
      const std::span<const Length> below = lengths_[top + row + 1];
      const auto after_match = [&](std::uint32_t column) -> Value {
        if (!is_due) return below[column];
        return due == 1 ? plain.at(row + 1, column) : lengths_[top - rows_ + row + 1][column];
      };
      const std::span<Length> cells = lengths_[top + row];
      Length best = cells.back() = none;
      for (auto column = static_cast<std::uint32_t>(across.size()); column-- > 0;) {
        best = std::max(best, below[column]);
        if (across[column] == letter) {
          best = std::max(best, static_cast<Length>(after_match(column + 1) + 1));
        }
        cells[column] = best;
      }
    }
  }
}

std::vector<PatternTable> pattern_tables(const Sequences& sequences, Sequence pattern,
                                         std::span<const PairView> tabled, Budget& budget) {
  constexpr double cells_per_second = 3e8;
  constexpr std::size_t max_tables = 6;
  // Two strings are solved by their table, which is worth more time than a bound is.
  const double seconds =
      std::min(budget.remaining_seconds(), 100.0) / (sequences.size() == 2 ? 3 : 50);
  double cells = std::min(cells_per_second * seconds, static_cast<double>(budget.free_bytes()) / 6);
  std::vector<PairView> pairs(tabled.begin(), tabled.end());
  std::ranges::stable_sort(pairs, {}, [](const PairView& pair) { return pair.at(0, 0); });
  std::vector<PairView> chosen;
  for (const PairView& pair : pairs) {
    const std::size_t first = sequences[pair.first_cell].size() + 1;
    const std::size_t second = sequences[pair.second_cell].size() + 1;
    cells -= static_cast<double>(first * second) * static_cast<double>(pattern.size());
    // A chain of matches must not lift "none" to 0.
    const bool fits = std::min(first, second) <= std::numeric_limits<std::int16_t>::max();
    if (pattern.empty() || !fits || cells < 0 || chosen.size() == max_tables) break;
    chosen.push_back(pair);
  }
  return make_in_parallel(chosen.size(), [&](std::size_t at) {
    return PatternTable(sequences, pattern, chosen[at], budget);
  });
}

}  // namespace lcsdd::internal::variants
