#include <lcsdd/problems/repetition_free/model.hpp>

#include <lcsdd/bounds/letter_counts.hpp>
#include <lcsdd/problems/variants/model.hpp>

#include <bit>

namespace lcsdd::internal::variants {
namespace {

constexpr std::size_t bits_per_cell = 32;

std::optional<ChainProblem> letter_chains(const Sequences& sequences, Budget& budget) {
  std::optional<ChainProblem> problem = list_matches(sequences, budget);
  if (!problem) return {};
  problem->resources = sequences.letters + 1;
  for (Link& link : problem->links) link.resources[0] = sequences[0][link.row] + 1;
  return problem;
}

}  // namespace

RepetitionTables::RepetitionTables(const Sequences& given, Budget& budget)
    : sequences(given),
      strings(telling_tables_of(given, budget)),
      letters(shared_letters(given)),
      chains(letter_chains(given, budget)),
      lagrangian(LagrangianBounds::make(chains, budget)) {}

RepetitionFreeModel::RepetitionFreeModel(const RepetitionTables& tables, Word critical,
                                         Budget& budget)
    : Model(tables.sequences, tables.strings,
            {.ordered = tables.sequences.size(),
             .others = 1 + divide_up(critical.size(), bits_per_cell)}),
      tables_(tables),
      critical_(std::move(critical)),
      is_exact_(critical_.size() == tables.letters.size()),
      bit_of_(tables.sequences.letters, no_node, budget),
      last_(critical_.size(), budget) {
  for (NodeId bit = 0; bit < critical_.size(); ++bit) bit_of_[critical_[bit]] = bit;
  for (const Sequence string : sequences().strings) {
    budget.check();
    const Blank last = last_.add();
    for (Cell at = 0; at < string.size(); ++at) {
      if (bit_of_[string[at]] != no_node) last[bit_of_[string[at]]] = at + 1;
    }
  }
}

bool RepetitionFreeModel::is_open(Row state, std::size_t bit) const {
  return (bits(state)[bit / bits_per_cell] >> bit % bits_per_cell & 1) != 0;
}

void RepetitionFreeModel::close(Blank state, std::size_t bit) const {
  if (!is_open(state, bit)) return;
  state[first_other()] -= multiplier_of(bit);
  state[first_other() + 1 + bit / bits_per_cell] ^= Cell{1} << bit % bits_per_cell;
}

Cell RepetitionFreeModel::multiplier_of(std::size_t bit) const {
  return tables_.lagrangian ? tables_.lagrangian->multiplier(critical_[bit] + 1) : 0;
}

Cell RepetitionFreeModel::credit_of(Row state) const {
  Cell credit = 0;
  for (std::size_t bit = 0; tables_.lagrangian && bit < critical_.size(); ++bit) {
    credit += is_open(state, bit) ? multiplier_of(bit) : 0;
  }
  return credit;
}

void RepetitionFreeModel::root(Blank zeros) const {
  for (std::size_t bit = 0; bit < critical_.size(); ++bit) {
    zeros[first_other() + 1 + bit / bits_per_cell] |= Cell{1} << bit % bits_per_cell;
  }
  zeros[first_other()] = credit_of(zeros);
}

bool RepetitionFreeModel::step(Row state, Symbol letter, Blank child) const {
  positions().pass(state.data(), letter, child.data());
  std::ranges::copy(state.subspan(first_other()), child.begin() + first_other());
  if (bit_of_[letter] != no_node) close(child, bit_of_[letter]);
  for (std::size_t string = 0; string < strings(); ++string) {
    const Sequence symbols = sequences()[string];
    for (Cell at = state[string]; at < child[string]; ++at) {
      const NodeId bit = bit_of_[symbols[at]];
      if (bit != no_node && last_[string][bit] == at + 1) close(child, bit);
    }
  }
  return true;
}

/// A letter is pruned if an allowed one precedes it in every string. That one can be put in front
/// of any solution that starts with the letter, and be removed further on if it would repeat.
void RepetitionFreeModel::expand(Row state, Successors<Cell>& next) const {
  const auto allowed = [&](Symbol letter) {
    return bit_of_[letter] == no_node ? !is_exact_ : is_open(state, bit_of_[letter]);
  };
  add_letter_moves(state, next, allowed);
  if (next.moves.empty()) next.end = Move{};
}

Value RepetitionFreeModel::upper_bound(Row state) const {
  const Value plain = plain_bound(state);
  if (!is_exact_) return plain;
  Value open = 0;
  for (const Cell cell : bits(state)) open += std::popcount(cell);
  if (!tables_.lagrangian) return std::min(plain, open);
  const double lagrangian = tables_.lagrangian->bound(state, state[first_other()]);
  return std::min({plain, open, static_cast<Value>(lagrangian)});
}

float RepetitionFreeModel::fine_bound(Row state) const {
  if (!is_exact_ || !tables_.lagrangian) return Model::fine_bound(state);
  return static_cast<float>(tables_.lagrangian->bound(state, state[first_other()]));
}

bool RepetitionFreeModel::covers(Row a, Row b) const {
  return Model::covers(a, b) && std::ranges::equal(bits(a), bits(b), [](Cell more, Cell fewer) {
           return (fewer & ~more) == 0;
         });
}

void RepetitionFreeModel::merge(Blank into, Row from) const {
  Model::merge(into, from);
  for (std::size_t cell = first_other() + 1; cell < into.size(); ++cell) into[cell] |= from[cell];
  into[first_other()] = credit_of(into);
}

std::size_t RepetitionFreeModel::dimensions() const {
  constexpr std::size_t max_critical = 256;
  return critical_.size() <= max_critical ? strings() + critical_.size() : 0;
}

void RepetitionFreeModel::coordinates(Row state, std::span<std::int32_t> point) const {
  Model::coordinates(state, point);
  for (std::size_t bit = 0; bit < critical_.size(); ++bit) {
    point[strings() + bit] = is_open(state, bit) ? 0 : 1;
  }
}

std::vector<std::uint32_t> RepetitionFreeModel::describe(Row state) const {
  std::vector<std::uint32_t> used;
  for (std::size_t bit = 0; bit < critical_.size(); ++bit) {
    if (is_open(state, bit)) continue;
    std::size_t string = 0;
    while (string < strings() && state[string] < last_[string][bit]) ++string;
    if (string == strings()) used.push_back(critical_[bit]);
  }
  return used;
}

}  // namespace lcsdd::internal::variants
