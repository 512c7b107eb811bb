#include <lcsdd/problems/variants/model.hpp>

#include <algorithm>

namespace lcsdd::internal::variants {

SharedTables telling_tables_of(const Sequences& sequences, Budget& budget) {
  return std::make_shared<StringTables<Cell>>(sequences, telling_pairs(sequences, budget), budget);
}

bool Model::covers(Row a, Row b) const { return positions_.covers(a.first(padded_), b); }

void Model::merge(Blank into, Row from) const { positions_.merge(into.first(padded_), from); }

Move Model::apply(Row state, Symbol symbol, Blank child) const {
  std::ranges::fill(child, 0);
  step(state, symbol, child);
  return {symbol, layout_.gain};
}

void Model::rests(Row state, Rests& lengths) const {
  lengths.resize(strings(), boost::container::default_init);
  for (std::size_t string = 0; string < strings(); ++string) {
    lengths[string] = length(string) - state[string];
  }
}

float Model::score(Row state, std::span<const float> by_length) const {
  Rests lengths;
  rests(state, lengths);
  float sum = 0;
  for (const std::uint32_t rest : lengths) sum += by_length[rest];
  return sum;
}

void Model::coordinates(Row state, std::span<std::int32_t> point) const {
  std::copy_n(state.begin(), layout_.ordered, point.begin());
}

bool Model::has_few_rests() const {
  Rests lengths;
  rests(root_state(), lengths);
  return lengths.size() <= max_strings_for_dominance;
}

std::vector<Cell> Model::root_state() const {
  std::vector<Cell> state(state_size());
  root(state);
  return state;
}

}  // namespace lcsdd::internal::variants

namespace lcsdd::internal {

LCSDD_COMPILERS(template, variants::Model);

}  // namespace lcsdd::internal
