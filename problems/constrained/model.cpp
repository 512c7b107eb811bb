#include <lcsdd/problems/constrained/model.hpp>

#include <lcsdd/problems/variants/next_letters.hpp>

namespace lcsdd::internal::variants {

ConstrainedModel::ConstrainedModel(const Sequences& sequences, Sequence pattern, Budget& budget)
    : Model(sequences, {.ordered = sequences.size() + 1}),
      pattern_(pattern),
      index_(sequences, budget),
      latest_(sequences.size(), budget),
      pairs_(telling_pairs(sequences, budget)),
      pattern_tables_(pattern_tables(sequences, pattern, pairs_.views, budget)) {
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
  return pass_letter(index_, state.first(strings()), letter, child) &&
         std::ranges::equal(child.first(strings()), latest_[due], std::less_equal());
}

/// Putting an earlier letter in front of a later one reaches the same positions with no more of
/// the pattern due, so the later one is needless, whether or not the earlier is allowed.
void ConstrainedModel::expand(Row state, Successors<Cell>& next) const {
  const auto any = [](Symbol /*letter*/) { return true; };
  for (const Symbol letter : NextLetters(sequences(), index_, state, any).find(poller_for(next))) {
    try_move(state, letter, next);
  }
  // While symbols are due, the first of them or an earlier letter makes a move.
  if (next.moves.empty()) next.end = Move{};
}

Value ConstrainedModel::upper_bound(Row state) const {
  Value bound = std::min(shortest_rest(state), pair_bound(pairs_.views, state));
  if (const Cell due = state[strings()]; due > 0) {
    for (const PatternTable& table : pattern_tables_) bound = std::min(bound, table.at(state, due));
  }
  return bound;
}

}  // namespace lcsdd::internal::variants
