#include <lcsdd/problems/lcs/projection.hpp>

#include <algorithm>

namespace lcsdd::internal::lcs {
namespace {

std::vector<std::vector<Symbol>> copy_strings(const Sequences& sequences,
                                              std::span<const std::size_t> subset,
                                              Direction direction) {
  std::vector<std::vector<Symbol>> strings;
  for (const std::size_t string : subset) {
    strings.push_back(sequences.strings[string]);
    if (direction == Direction::backward) std::ranges::reverse(strings.back());
  }
  return strings;
}

}  // namespace

Projection::Projection(const Sequences& sequences, std::span<const std::size_t> subset,
                       Budget& budget, Direction direction)
    : strings_(copy_strings(sequences, subset, direction)),
      model_(build_tables(sequences.letters, budget)) {}

ModelTables<std::uint16_t> Projection::build_tables(std::size_t letters, Budget& budget) {
  ModelTables<std::uint16_t> tables{.letters = letters,
                                    .first_length = static_cast<Value>(strings_[0].size())};
  for (std::size_t second = 0; second < strings_.size(); ++second) {
    budget.check();
    next_.push_back(next_occurrences<std::uint16_t>(strings_[second], letters, budget));
    tables.next.push_back(next_.back().data());
    for (std::size_t first = 0; first < std::min(second, row_block); ++first) {
      if (second >= row_block && first != second % row_block) continue;
      pairs_.emplace_back(strings_[first], strings_[second], letters, budget);
      tables.pairs.push_back(pairs_.back().view(first, second));
    }
  }
  return tables;
}

}  // namespace lcsdd::internal::lcs
