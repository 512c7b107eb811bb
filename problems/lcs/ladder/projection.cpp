#include <lcsdd/problems/lcs/ladder/projection.hpp>

#include <algorithm>

namespace lcsdd::internal::lcs {

Projection::Projection(const Sequences& sequences, std::span<const std::size_t> subset,
                       Budget& budget, Direction direction)
    : strings_(sequences, subset, direction), model_(build_tables(budget)) {}

ModelTables<std::uint16_t> Projection::build_tables(Budget& budget) {
  const auto& [strings, letters] = strings_;
  ModelTables<std::uint16_t> tables{strings_.view()};
  for (std::size_t second = 0; second < strings.size(); ++second) {
    budget.check();
    next_.push_back(next_occurrences<std::uint16_t>(strings[second], letters, budget));
    tables.next.push_back(next_.back().data());
    for (std::size_t first = 0; first < std::min(second, row_block); ++first) {
      if (second >= row_block && first != second % row_block) continue;
      pairs_.emplace_back(strings[first], strings[second], letters, budget);
      tables.pairs.push_back(pairs_.back().view(first, second));
    }
  }
  return tables;
}

}  // namespace lcsdd::internal::lcs
