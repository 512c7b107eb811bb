#include <lcsdd/problems/constrained/model.hpp>

#include <lcsdd/bounds/letter_counts.hpp>
#include <lcsdd/problems/common/rules.hpp>
#include <lcsdd/problems/constrained/guide.hpp>

#include <algorithm>

namespace lcsdd::internal::variants {
namespace {

Layout layout_for(std::size_t strings, const std::vector<Pattern>& patterns) {
  const std::size_t substrings =
      std::ranges::count(patterns, PatternKind::forbidden_substring, &Pattern::kind);
  return {.ordered = strings + patterns.size() - substrings, .others = substrings};
}

/// The required patterns in a row, or else one letter as often as it fits, if that is a solution.
Solution first_constrained_solution(const RunContext& context) {
  Word word;
  for (const auto& [kind, symbols] : patterns_of(context.instance)) {
    if (kind == PatternKind::required) word.insert(word.end(), symbols.begin(), symbols.end());
  }
  if (word.empty()) word = longest_run(context.sequences);
  const bool is_solution =
      first_failing_string(word, context.sequences) == context.sequences.size() &&
      !find_breach(context.instance, word, {});
  return {is_solution ? std::move(word) : Word()};
}

}  // namespace

ConstrainedModel::ConstrainedModel(const Sequences& sequences, const std::vector<Pattern>& patterns,
                                   Budget& budget)
    : Model(sequences, telling_tables_of(sequences, budget),
            layout_for(sequences.size(), patterns)),
      patterns_(patterns.begin(), patterns.end()) {
  std::size_t ordered = strings();
  std::size_t other = first_other();
  for (const auto& [kind, symbols] : patterns) {
    cells_.push_back(kind == PatternKind::forbidden_substring ? other++ : ordered++);
    latest_.push_back(embed(symbols, budget));
    has_forbidden_ |= kind != PatternKind::required;
  }
  tables_ = pattern_tables(sequences, patterns_, cells_, positions().pairs(), budget);
}

Rows<Cell> ConstrainedModel::embed(Sequence pattern, Budget& budget) const {
  Rows<Cell> latest(strings(), budget);
  latest.resize(pattern.size() + 1);
  for (std::size_t string = 0; string < strings(); ++string) {
    budget.check();
    std::size_t fitting = 0;
    latest[0][string] = length(string);
    for (Cell position = length(string); position-- > 0 && fitting + 1 < latest.size();) {
      if (sequences()[string][position] == pattern[pattern.size() - 1 - fitting])
        latest[++fitting][string] = position;
    }
    latest.resize(fitting + 1);
  }
  return latest;
}

void ConstrainedModel::root(Blank zeros) const {
  for (std::size_t at = 0; at < patterns_.size(); ++at) zeros[cells_[at]] = patterns_[at].start();
}

/// A forbidden pattern that can no longer be completed forbids nothing, so it starts anew. That
/// lets more states be equal.
bool ConstrainedModel::step(Row state, Symbol letter, Blank child) const {
  positions().pass(state.data(), letter, child.data());
  if (std::ranges::count(child.first(strings()), nowhere<Cell>) > 0) return false;
  for (std::size_t at = 0; at < patterns_.size(); ++at) {
    const PatternAutomaton& pattern = patterns_[at];
    Cell& next = child[cells_[at]] = pattern.after(state[cells_[at]], letter);
    if (next == PatternAutomaton::broken) return false;
    if (next == 0 || pattern.kind() == PatternKind::forbidden_substring) continue;
    const Cell rest = pattern.unmatched(next);
    if (rest < latest_[at].size() &&
        std::ranges::equal(child.first(strings()), latest_[at][rest], std::less_equal()))
      continue;
    if (pattern.is_required()) return false;
    next = 0;
  }
  return true;
}

/// Whether the letter brings no forbidden subsequence nearer.
bool ConstrainedModel::is_harmless(Row state, Symbol letter) const {
  for (std::size_t at = 0; at < patterns_.size(); ++at) {
    const Cell now = state[cells_[at]];
    if (!patterns_[at].is_required() && patterns_[at].after(now, letter) != now) return false;
  }
  return true;
}

/// A letter is pruned if a harmless one precedes it in every string, allowed or not: taking that
/// one first reaches the same positions with a higher value, and with no pattern in a worse state.
/// Any letter may join a forbidden substring, so beside those none is pruned.
void ConstrainedModel::expand(Row state, Successors<Cell>& next) const {
  const auto may_prune = [&](Symbol letter) {
    return layout().others == 0 && (!has_forbidden_ || is_harmless(state, letter));
  };
  add_letter_moves(state, next, may_prune);
  const std::size_t harmless = next.moves.size();
  for (Symbol letter = 0; has_forbidden_ && letter < sequences().letters; ++letter) {
    if (may_prune(letter) || !try_move(state, letter, next)) continue;
    const Row child = next.states[next.moves.size() - 1].first(strings());
    for (std::size_t other = 0; other < harmless; ++other) {
      if (!std::ranges::equal(next.states[other].first(strings()), child, std::less())) continue;
      next.drop_last();
      break;
    }
  }
  // Once nothing is due, each move leads to a longer solution.
  if (next.moves.empty() && pattern_rest(state) == 0U) next.end = Move{};
}

Value ConstrainedModel::upper_bound(Row state) const {
  Value bound = plain_bound(state);
  for (const PatternTable& table : tables_) bound = std::min(bound, table.at(state));
  return std::cmp_less(bound, pattern_rest(state).value()) ? infeasible : bound;
}

bool ConstrainedModel::covers(Row a, Row b) const {
  const auto is_no_worse = [](Cell of_a, Cell of_b) { return of_a == of_b || of_a == 0; };
  return Model::covers(a, b) &&
         std::ranges::equal(a.subspan(first_other()), b.subspan(first_other()), is_no_worse);
}

void ConstrainedModel::merge(Blank into, Row from) const {
  Model::merge(into, from);
  for (std::size_t cell = first_other(); cell < into.size(); ++cell) {
    if (into[cell] != from[cell]) into[cell] = 0;
  }
}

/// A substring's state has two axes that run opposite ways, so only equal ones compare.
void ConstrainedModel::coordinates(Row state, std::span<std::int32_t> point) const {
  Model::coordinates(state, point);
  std::size_t axis = layout().ordered;
  for (std::size_t at = 0; at < patterns_.size(); ++at) {
    if (cells_[at] < first_other()) continue;
    point[axis++] = static_cast<std::int32_t>(state[cells_[at]]);
    point[axis++] = static_cast<std::int32_t>(unmatched(state, at));
  }
}

std::optional<std::uint32_t> ConstrainedModel::pattern_rest(Row state) const {
  Cell most = 0;
  for (std::size_t at = 0; at < patterns_.size(); ++at) {
    if (patterns_[at].is_required()) most = std::max(most, state[cells_[at]]);
  }
  return most;
}

std::unique_ptr<OwnGuide> ConstrainedModel::own_guide(BeamGuide kind,
                                                      const RunContext& context) const {
  const bool is_chance = kind == BeamGuide::ex || kind == BeamGuide::h;
  return is_chance && (has_forbidden_ || patterns_.size() > 1) ? make_pattern_guide(*this, context)
                                                               : nullptr;
}

std::vector<std::uint32_t> ConstrainedModel::describe(Row state) const {
  std::vector<std::uint32_t> rests;
  for (std::size_t at = 0; at < patterns_.size(); ++at) rests.push_back(unmatched(state, at));
  if (rests.empty()) rests.push_back(0);
  return rests;
}

const VariantKind constrained_kind{.make = [](RunContext& context) -> std::unique_ptr<Variant> {
                                     return std::make_unique<ModelVariant<ConstrainedModel>>(
                                         context.sequences, patterns_of(context.instance),
                                         context.budget);
                                   },
                                   .first_solution = first_constrained_solution};

}  // namespace lcsdd::internal::variants
