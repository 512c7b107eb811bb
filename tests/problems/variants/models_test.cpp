// The promises of mdd/model.hpp, on exact and on merged states.
#include <lcsdd/bounds/letter_index.hpp>
#include <lcsdd/problems/common/rules.hpp>
#include <lcsdd/problems/variants/variant.hpp>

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
    Ledger ledger(budget, {});
    variants::Context context(instance, seed, budget, ledger);
    const auto variant = variants::make_variant(context);
    Continuations best(variant->model(), budget);
    EXPECT_EQ(best.of(variant->model().root_state()), variant_optimum(instance));
    check_pairs_of_states(random, variant->model(), best);
  }
}

TEST(LetterIndex, FindsTheNextOccurrenceWithAndWithoutTables) {
  Budget budget(ample_limits());
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Instance instance = random_instance(seed);
    const LetterIndex index({instance.strings, instance.alphabet.size()}, budget, seed % 2 << 20);
    ASSERT_EQ(index.has_tables(), seed % 2 == 1);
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
