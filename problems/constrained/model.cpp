#include <lcsdd/bounds/letter_counts.hpp>
#include <lcsdd/problems/constrained/model.hpp>

namespace lcsdd::internal::variants {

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

/// Putting an earlier letter in front of a later one reaches the same positions with no more of
/// the pattern due, so the later one is needless, whether or not the earlier is allowed.
void ConstrainedModel::expand(Row state, Successors<Cell>& next) const {
  add_letter_moves(state, next, [](Symbol /*letter*/) { return true; });
  // While symbols are due, the first of them or an earlier letter makes a move.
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
