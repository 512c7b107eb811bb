#include <lcsdd/problems/arc_preserving/model.hpp>

#include <lcsdd/bounds/letter_counts.hpp>

#include <algorithm>

namespace lcsdd::internal::variants {

Structures::Structures(const Instance& instance, Budget& budget)
    : instance_(instance),
      ends_{Buffer<End>(instance.strings[0].size(), End{}, budget),
            Buffer<End>(instance.strings[1].size(), End{}, budget)} {
  for (std::size_t string = 0; string < 2; ++string) {
    for (const auto [first, second] : instance.arcs[string]) {
      ends_[string][first] = {second, ++arcs_};
      ends_[string][second] = {first, arcs_};
    }
  }
}

std::optional<ChainProblem> Structures::chains(Budget& budget) const {
  auto problem = list_matches({instance_.strings, instance_.alphabet.size()}, budget);
  if (!problem) return {};
  problem->resources = arcs() + 1;
  LimitPoller poller(budget, 1 << 14);
  for (NodeId id = 0; id < problem->links.size(); ++id, poller.step()) {
    Link& link = problem->links[id];
    link.resources = {arc(0, link.row), arc(1, link.column)};
    if (!can_tie(link.row, link.column)) continue;
    link.twin = link_at(*problem, partner(0, link.row), partner(1, link.column));
    problem->links[link.twin].twin = id;
  }
  return problem;
}

namespace {

// A tied end's cell is the position just past the one place that it may match.
constexpr Cell free_end = 0;
constexpr Cell closed_end = nowhere<Cell>;

constexpr bool allows_all_of(Cell looser, Cell stricter) {
  return looser == free_end || looser == stricter || stricter == closed_end;
}

}  // namespace

ArcPreservingModel::ArcPreservingModel(const Sequences& sequences, const Structures& structures,
                                       const std::optional<ChainProblem>& chains, Budget& budget)
    : Model(sequences, telling_tables_of(sequences, budget),
            {.ordered = 2, .others = structures.arcs()}),
      structures_(structures),
      refunds_(structures.arcs_of(1), budget) {
  if (std::uint64_t{length(0)} * length(1) >= no_symbol) throw Stopped{StopReason::memory};
  lagrangian_ = LagrangianBounds::make(chains, budget);
  if (!lagrangian_) return;
  refunds_.resize(structures.arcs_of(0));
  for (NodeId id = 0; id < chains->links.size(); ++id) {
    const auto [first, second] = chains->links[id].resources;
    if (chains->links[id].twin < id) {
      refunds_[first - 1][second - 1 - refunds_.size()] = lagrangian_->refund(id);
    }
  }
}

bool ArcPreservingModel::allows(Row state, std::size_t string, Cell place, Cell other) const {
  return !structures_.closes(string, place) ||
         allows_all_of(state[cell_of(string, place)], other + 1);
}

/// Advances one string to `end`, closing the second ends that it passes and those tied to them.
void ArcPreservingModel::pass(Blank state, std::size_t string, Cell end) const {
  for (Cell& place = state[string]; place < end; ++place) {
    if (!structures_.closes(string, place)) continue;
    const Cell tie = std::exchange(state[cell_of(string, place)], closed_end);
    if (tie == free_end || tie == closed_end) continue;
    Cell& other = state[cell_of(1 - string, tie - 1)];
    if (other == place + 1) other = closed_end;
  }
}

bool ArcPreservingModel::step(Row state, Symbol move, Blank child) const {
  const std::array<Cell, 2> places{move / length(1), move % length(1)};
  const bool ties = structures_.can_tie(places[0], places[1]);
  std::ranges::copy(state, child.begin());
  for (std::size_t string = 0; string < 2; ++string) {
    pass(child, string, places[string] + 1);
    if (!structures_.opens(string, places[string])) continue;
    child[cell_of(string, places[string])] =
        ties ? structures_.partner(1 - string, places[1 - string]) + 1 : closed_end;
  }
  return true;
}

/// A match is left out if an earlier one restricts no more, since that one's state covers its own.
/// A match that opens no arc thus covers all at or after it in both strings. One that opens an arc
/// in only one string covers the later matches of that same place, unless they tie two arcs.
void ArcPreservingModel::expand(Row state, Successors<Cell>& next) const {
  LimitPoller poller = poller_for(next);
  // The columns, from the position on, in which an earlier match covers all that tie no arcs.
  boost::container::small_vector<bool, 1024> served(length(1) - state[1]);
  Cell end = length(1);
  for (Cell row = state[0]; row < length(0) && state[1] < end; ++row, poller.step()) {
    const Symbol letter = sequences()[0][row];
    bool row_is_served = false;
    for (Cell past = state[1]; (past = positions().step(1, past, letter)) <= end;) {
      const Cell column = past - 1;
      poller.step();
      if (!allows(state, 0, row, column) || !allows(state, 1, column, row)) continue;
      const bool is_served = row_is_served || served[column - state[1]];
      if (!is_served || structures_.can_tie(row, column)) {
        try_move(state, row * length(1) + column, next);
      }
      const bool row_opens = structures_.opens(0, row);
      const bool column_opens = structures_.opens(1, column);
      if (!row_opens && !column_opens) end = column;
      if (!row_opens) served[column - state[1]] = true;
      row_is_served |= !column_opens;
    }
  }
  if (next.moves.empty()) next.end = Move{};
}

/// Two ends that are tied to each other can be used by one match only, which pays their multipliers
/// less its refund.
double ArcPreservingModel::lagrangian_bound(Row state) const {
  const Row ends = state.subspan(first_other());
  std::uint64_t credit = 0;
  std::uint64_t refunded = 0;
  for (std::uint32_t arc = 0; arc < ends.size(); ++arc) {
    if (ends[arc] == closed_end) continue;
    credit += lagrangian_->multiplier(arc + 1);
    if (ends[arc] == free_end || arc >= refunds_.size()) continue;
    const std::uint32_t other = structures_.arc(1, ends[arc] - 1) - 1;
    const bool is_tied = ends[other] != free_end && ends[other] != closed_end;
    if (is_tied && structures_.arc(0, ends[other] - 1) == arc + 1) {
      refunded += refunds_[arc][other - refunds_.size()];
    }
  }
  return lagrangian_->bound(state, credit - refunded);
}

Value ArcPreservingModel::upper_bound(Row state) const {
  const Value plain = plain_bound(state);
  return lagrangian_ ? std::min(plain, static_cast<Value>(lagrangian_bound(state))) : plain;
}

float ArcPreservingModel::fine_bound(Row state) const {
  return lagrangian_ ? static_cast<float>(lagrangian_bound(state)) : Model::fine_bound(state);
}

bool ArcPreservingModel::covers(Row a, Row b) const {
  return Model::covers(a, b) &&
         std::ranges::equal(a.subspan(first_other()), b.subspan(first_other()), allows_all_of);
}

void ArcPreservingModel::merge(Blank into, Row from) const {
  Model::merge(into, from);
  for (std::size_t cell = first_other(); cell < into.size(); ++cell) {
    if (allows_all_of(into[cell], from[cell])) continue;
    into[cell] = into[cell] == closed_end ? from[cell] : free_end;
  }
}

Solution ArcPreservingModel::solution_of(Word path, Value /*value*/) const {
  Solution solution{.positions = std::vector<Places>(2)};
  for (const Symbol move : path) {
    solution.symbols.push_back(letter_of(move));
    solution.positions[0].push_back(move / length(1));
    solution.positions[1].push_back(move % length(1));
  }
  return solution;
}

std::vector<std::uint32_t> ArcPreservingModel::describe(Row state) const {
  std::vector<std::uint32_t> restricted;
  for (Cell string = 0; string < 2; ++string) {
    for (Cell place = state[string]; place < length(string); ++place) {
      if (!structures_.closes(string, place)) continue;
      const Cell end = state[cell_of(string, place)];
      if (end == free_end) continue;
      restricted.insert(restricted.end(), {string, place + 1, end == closed_end ? 0 : end});
    }
  }
  return restricted;
}

namespace {

class ArcPreservingVariant final : public Variant {
 public:
  explicit ArcPreservingVariant(const RunContext& context)
      : structures_(context.instance, context.budget),
        chains_(structures_.chains(context.budget)),
        model_(context.sequences, structures_, chains_, context.budget) {}

  [[nodiscard]] const Model& model() const override { return model_; }

  [[nodiscard]] Proof proof() const override { return chains_ ? chain_proof : Proof(); }

  [[nodiscard]] std::unique_ptr<ResumableSearch> make_search(const ProofSettings& settings,
                                                             RunContext& context) const override {
    return make_match_search(*chains_, settings.focus, context);
  }

 private:
  Structures structures_;
  std::optional<ChainProblem> chains_;
  ArcPreservingModel model_;
};

}  // namespace

const VariantKind arc_preserving_kind{
    .make = [](RunContext& context) -> std::unique_ptr<Variant> {
      return std::make_unique<ArcPreservingVariant>(context);
    },
    .first_solution =
        [](const RunContext& context) {
          const Word run = longest_run(context.sequences);
          if (run.empty()) return Solution();
          return Solution{{run[0]}, embed({run[0]}, context.instance)};
        }};

}  // namespace lcsdd::internal::variants
