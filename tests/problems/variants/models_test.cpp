// The promises of mdd/model.hpp, on exact and on merged states.
#include <lcsdd/bounds/letter_index.hpp>
#include <lcsdd/problems/common/rules.hpp>
#include <lcsdd/problems/registry.hpp>

#include <gtest/gtest.h>
#include <support/budgets.hpp>
#include <support/random_variants.hpp>
#include <support/variant_optimum.hpp>

namespace lcsdd::test {
namespace {

using namespace internal;
using Cells = std::vector<variants::Cell>;

/// The best continuations by the model's own moves.
class Continuations {
 public:
  Continuations(const variants::Model& model, Budget& budget) : model_(model), budget_(budget) {}

  Value of(const Cells& state) {
    if (const auto found = known.find(state); found != known.end()) return found->second;
    Successors<variants::Cell> next(state.size(), budget_);
    model_.expand(state, next);
    Value best = next.end ? next.end->weight : infeasible;
    for (std::size_t at = 0; at < next.moves.size(); ++at) {
      const Cells child(next.states[at].begin(), next.states[at].end());
      Cells applied(state.size(), 7);
      model_.apply(state, next.moves[at].symbol, applied);
      EXPECT_EQ(applied, child);
      EXPECT_GT(model_.label(child), model_.label(state));
      best = std::max(best, extend(next.moves[at].weight, of(child)));
    }
    EXPECT_GE(model_.upper_bound(state), best);
    return known[state] = best;
  }

  std::map<Cells, Value> known;

 private:
  const variants::Model& model_;
  Budget& budget_;
};

void check_pairs_of_states(Random& random, const variants::Model& model, Continuations& best) {
  const auto any_state = [&] {
    return std::next(best.known.begin(), random.between<int>(0, best.known.size() - 1))->first;
  };
  for (int round = 0; round < 20; ++round) {
    const Cells a = any_state();
    const Cells b = any_state();
    EXPECT_TRUE(!model.covers(a, b) || best.of(a) >= best.of(b));
    std::vector<std::int32_t> low(model.dimensions());
    std::vector<std::int32_t> high = low;
    if (!low.empty()) {
      model.coordinates(a, low);
      model.coordinates(b, high);
      // Points cannot say that a forbidden substring's start covers its other states.
      const bool is_below = std::ranges::equal(low, high, std::less_equal());
      EXPECT_TRUE(is_below == model.covers(a, b) || (!is_below && model.layout().others > 0));
    }
    Cells merged = a;
    model.merge(merged, b);
    EXPECT_TRUE(model.covers(merged, a) && model.covers(merged, b));
    EXPECT_GE(best.of(merged), std::max(best.of(a), best.of(b)));
  }
}

TEST(VariantModels, KeepTheirPromises) {
  for (std::uint64_t seed = 0; seed < 1000 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance instance = random_variant(random, random.one_of(all_variants));
    if (string_without_pattern(instance)) continue;
    Budget budget(ample_limits());
    Incumbent incumbent;
    Coordinator coordinator(incumbent);
    RunContext context(instance, budget, incumbent, coordinator, seed);
    const auto variant = variant_kind(instance.problem).make(context);
    Continuations best(variant->model(), budget);
    EXPECT_EQ(std::max(-1, best.of(variant->model().root_state())), variant_optimum(instance));
    check_pairs_of_states(random, variant->model(), best);
  }
}

/// With many letters the model looks only at those that are near, in its tables or in an index.
TEST(StringModel, MovesByEachLetterThatNoOtherPrecedesEverywhere) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const Instance instance =
        uniform_instance(seed, random.between(1, 4), 150, random.one_of({3, 40, 90, 400}));
    const Sequences sequences{instance.strings, instance.alphabet.size()};
    Budget budget(seed % 2 == 0 ? ample_limits() : limits_with_room(30000));
    const StringTables<std::uint32_t> tables(sequences, {}, budget);
    const StringModel<std::uint32_t> model = tables.model();
    Cells state(model.state_size());
    for (std::size_t i = 0; i < sequences.size(); ++i) state[i] = random.between<Symbol>(0, 150);
    const auto allowed = [&](Symbol letter) { return (letter + seed) % 5 != 0; };

    std::map<Cells, Symbol> children;
    for (Symbol letter = 0; letter < sequences.letters; ++letter) {
      Cells child;
      for (const auto& string : instance.strings) {
        const auto match = std::find(string.begin() + state[child.size()], string.end(), letter);
        if (match == string.end()) break;
        child.push_back(static_cast<Symbol>(match - string.begin() + 1));
      }
      if (allowed(letter) && child.size() == sequences.size()) children[child] = letter;
    }
    std::vector<Symbol> expected;
    for (const auto& entry : children) {
      const auto precedes = [&](const auto& other) {
        return std::ranges::equal(other.first, entry.first, std::less());
      };
      if (std::ranges::none_of(children, precedes)) expected.push_back(entry.second);
    }
    Successors<std::uint32_t> next(state.size(), budget);
    model.add_moves(state, next, allowed);
    std::vector<Symbol> made;
    for (const Move move : next.moves) made.push_back(move.symbol);
    ASSERT_EQ(made, expected) << seed;
  }
}

TEST(LetterIndex, FindsTheNextOccurrence) {
  Budget budget(ample_limits());
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Instance instance = random_instance(seed);
    const LetterIndex index({instance.strings, instance.alphabet.size()}, budget);
    for (std::size_t string = 0; string < instance.strings.size(); ++string) {
      const auto& symbols = instance.strings[string];
      for (std::uint32_t position = 0; position <= symbols.size(); ++position) {
        for (Symbol letter = 0; letter < instance.alphabet.size(); ++letter) {
          const auto next = std::find(symbols.begin() + position, symbols.end(), letter);
          ASSERT_EQ(index.after(string, position, letter),
                    next == symbols.end() ? LetterIndex::none : next - symbols.begin() + 1);
        }
      }
    }
  }
}

}  // namespace
}  // namespace lcsdd::test
