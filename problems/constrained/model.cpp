#include <lcsdd/problems/constrained/model.hpp>

#include <lcsdd/bounds/letter_counts.hpp>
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
    // `none` gains 1 for each match, and must stay negative.
    const bool fits = std::min(first, second) <= std::numeric_limits<std::int16_t>::max();
    if (pattern.empty() || !fits || cells < 0 || chosen.size() == max_tables) break;
    chosen.push_back(pair);
  }
  return make_in_parallel(chosen.size(), [&](std::size_t at) {
    return PatternTable(sequences, pattern, chosen[at], budget);
  });
}

ConstrainedModel::ConstrainedModel(const Sequences& sequences, Sequence pattern, Budget& budget)
    : Model(sequences, telling_tables_of(sequences, budget), {.ordered = sequences.size() + 1}),
      pattern_(pattern),
      latest_(sequences.size(), budget),
      pattern_tables_(pattern_tables(sequences, pattern, positions().pairs(), budget)) {
  embed_pattern(budget);
}

void ConstrainedModel::embed_pattern(Budget& budget) {
  latest_.resize(pattern_.size() + 1);
  for (std::size_t string = 0; string < strings(); ++string) {
    budget.check();
    Cell position = latest_[0][string] = length(string);
    for (std::size_t due = 1; due <= pattern_.size(); latest_[due++][string] = position) {
      while (sequences()[string][--position] != pattern_[pattern_.size() - due]) continue;
    }
  }
}

bool ConstrainedModel::step(Row state, Symbol letter, Blank child) const {
  Cell& due = child[strings()] = state[strings()];
  if (due > 0 && pattern_[pattern_.size() - due] == letter) --due;
  positions().pass(state.data(), letter, child.data());
  return std::ranges::equal(child.first(strings()), latest_[due], std::less_equal());
}

/// A letter is pruned if another precedes it in every string, allowed or not: taking that one first
/// reaches the same positions with a higher value, and with no more of the pattern due.
void ConstrainedModel::expand(Row state, Successors<Cell>& next) const {
  add_letter_moves(state, next, [](Symbol /*letter*/) { return true; });
  // While symbols are due there is always a move, so a path ends only with the pattern complete.
  if (next.moves.empty()) next.end = Move{};
}

Value ConstrainedModel::upper_bound(Row state) const {
  Value bound = plain_bound(state);
  if (const Cell due = state[strings()]; due > 0) {
    for (const PatternTable& table : pattern_tables_) bound = std::min(bound, table.at(state, due));
  }
  return bound;
}

const VariantKind constrained_kind{
    .make = [](RunContext& context) -> std::unique_ptr<Variant> {
      return std::make_unique<ModelVariant<ConstrainedModel>>(
          context.sequences, context.instance.pattern, context.budget);
    },
    .first_solution =
        [](const RunContext& context) {
          const Word& pattern = context.instance.pattern;
          return Solution{pattern.empty() ? longest_run(context.sequences) : pattern};
        }};

}  // namespace lcsdd::internal::variants
