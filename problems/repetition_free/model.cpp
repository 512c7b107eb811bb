#include <lcsdd/problems/repetition_free/model.hpp>

#include <lcsdd/bounds/letter_counts.hpp>
#include <lcsdd/problems/variants/next_letters.hpp>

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

RepetitionTables::RepetitionTables(const Sequences& strings, Budget& budget)
    : sequences(strings),
      index(strings, budget),
      letters(shared_letters(strings)),
      pairs(telling_pairs(strings, budget)),
      chains(letter_chains(strings, budget)),
      priced(PricedRests::make(chains, budget)) {}

RepetitionFreeModel::RepetitionFreeModel(const RepetitionTables& tables, Word watched,
                                         Budget& budget)
    : Model(tables.sequences, {.ordered = tables.sequences.size(),
                               .others = 1 + (watched.size() + bits_per_cell - 1) / bits_per_cell}),
      tables_(tables),
      watched_(std::move(watched)),
      watches_all_(watched_.size() == tables.letters.size()),
      bit_of_(tables.sequences.letters, no_node, budget),
      last_(watched_.size(), budget) {
  for (NodeId bit = 0; bit < watched_.size(); ++bit) bit_of_[watched_[bit]] = bit;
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
  state[first_other()] -= price_of(bit);
  state[first_other() + 1 + bit / bits_per_cell] ^= Cell{1} << bit % bits_per_cell;
}

Cell RepetitionFreeModel::price_of(std::size_t bit) const {
  return tables_.priced ? tables_.priced->price(watched_[bit] + 1) : 0;
}

Cell RepetitionFreeModel::credit_of(Row state) const {
  Cell credit = 0;
  for (std::size_t bit = 0; tables_.priced && bit < watched_.size(); ++bit) {
    credit += is_open(state, bit) ? price_of(bit) : 0;
  }
  return credit;
}

void RepetitionFreeModel::root(Blank zeros) const {
  for (std::size_t bit = 0; bit < watched_.size(); ++bit) {
    zeros[first_other() + 1 + bit / bits_per_cell] |= Cell{1} << bit % bits_per_cell;
  }
  zeros[first_other()] = credit_of(zeros);
}

bool RepetitionFreeModel::step(Row state, Symbol letter, Blank child) const {
  pass_letter(tables_.index, state.first(strings()), letter, child);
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

/// If an allowed letter comes before another in every string, it can be put in front of any
/// solution that starts with the other, and taken out of that if it stood there already.
void RepetitionFreeModel::expand(Row state, Successors<Cell>& next) const {
  const auto allowed = [&](Symbol letter) {
    return bit_of_[letter] == no_node ? !watches_all_ : is_open(state, bit_of_[letter]);
  };
  for (const Symbol letter :
       NextLetters(sequences(), tables_.index, state, allowed).find(pacer_for(next))) {
    try_move(state, letter, next);
  }
  if (next.moves.empty()) next.end = Move{};
}

Value RepetitionFreeModel::upper_bound(Row state) const {
  const Value plain = std::min(shortest_rest(state), pair_bound(tables_.pairs.views, state));
  if (!watches_all_) return plain;
  Value open = 0;
  for (const Cell cell : bits(state)) open += std::popcount(cell);
  if (!tables_.priced) return std::min(plain, open);
  const double priced = tables_.priced->bound(state, state[first_other()]);
  return std::min({plain, open, static_cast<Value>(priced)});
}

float RepetitionFreeModel::fine_bound(Row state) const {
  if (!watches_all_ || !tables_.priced) return Model::fine_bound(state);
  return static_cast<float>(tables_.priced->bound(state, state[first_other()]));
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

std::size_t RepetitionFreeModel::axes() const {
  constexpr std::size_t most_watched = 256;
  const bool fits = watched_.size() <= most_watched && positions_fit_points();
  return fits ? strings() + watched_.size() : 0;
}

void RepetitionFreeModel::locate(Row state, std::span<Rank> point) const {
  Model::locate(state, point);
  for (std::size_t bit = 0; bit < watched_.size(); ++bit) {
    point[strings() + bit] = is_open(state, bit) ? 0 : 1;
  }
}

std::vector<std::uint32_t> RepetitionFreeModel::describe(Row state) const {
  std::vector<std::uint32_t> used;
  for (std::size_t bit = 0; bit < watched_.size(); ++bit) {
    if (is_open(state, bit)) continue;
    std::size_t string = 0;
    while (string < strings() && state[string] < last_[string][bit]) ++string;
    if (string == strings()) used.push_back(watched_[bit]);
  }
  return used;
}

}  // namespace lcsdd::internal::variants
