// Draws instances, engines, settings and stops at random, and holds each result to brute force.
#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/lcs/all_optima.hpp>
#include <lcsdd/problems/lcs/diver.hpp>
#include <lcsdd/problems/lcs/exact_search.hpp>
#include <lcsdd/problems/lcs/ladder/ladder.hpp>
#include <lcsdd/problems/lcs/root.hpp>
#include <lcsdd/problems/lcs/submit.hpp>
#include <lcsdd/problems/lcs/top_rung.hpp>
#include <lcsdd/problems/lcs/two_strings.hpp>

#include <gtest/gtest.h>
#include <support/brute_force.hpp>
#include <support/random_options.hpp>
#include <support/valid_result.hpp>

#include <cmath>

namespace lcsdd::test {
namespace {

using namespace internal;
using namespace internal::lcs;

Instance draw_instance(Random& random) {
  const InstanceShape shape = random.one_of<InstanceShape>({
      {},
      {.min_strings = 2, .max_strings = 3, .max_length = 30},
      {.min_strings = 3, .max_strings = 5, .max_length = 22, .max_letters = 4},
      {.min_strings = 3, .max_strings = 5, .max_length = 22},
      {.min_strings = 7, .max_strings = 40, .max_length = 16, .max_letters = 3},
  });
  return random_instance(random.word(), shape);
}

/// A ladder that is cut short again and again must still reach the top.
void climb_in_slices(Random& random, const Sequences& sequences, Budget& budget, Ledger& ledger) {
  const RootPairs pairs = bound_by_pairs(sequences, 1, budget, ledger);
  Ladder ladder(sequences, {.start = pairs.shortest, .seed = random.word()}, budget, ledger);
  std::optional<StopReason> limit = StopReason::time;
  for (double seconds = 1e-5; limit == StopReason::time; seconds *= 1.3) {
    budget.check();
    if (const auto stop = budget.within(seconds, [&] { limit = ladder.climb(); })) limit = stop;
  }
  if (limit) throw Stopped{*limit};
  EXPECT_TRUE(ledger.is_tight());
  if (!ledger.is_solved()) solve_top_rung(sequences, {}, budget, ledger);
}

/// In either direction, and with the tables of some lengths missing.
void dive_directly(Random& random, const Sequences& sequences, Budget& budget, Ledger& ledger) {
  Dive dive(sequences, random.one_of({Direction::forward, Direction::backward}), budget);
  dive.forecast_nodes(random.between<Value>(1, 12));
  dive.search(1, [&](Word word) {
    submit(std::move(word), "dive", sequences, ledger);
    return ledger.lower_bound() + 1;
  });
  ledger.prove(ledger.lower_bound(), "dive");
}

void run_engine(Random& random, const SolveOptions& options, const Sequences& sequences,
                Budget& budget, Ledger& ledger) {
  if (random.one_in(12)) {
    dive_directly(random, sequences, budget, ledger);
  } else if (random.one_in(12)) {
    Diver diver(sequences, budget, ledger);
    for (Value target = random.between<Value>(1, ledger.upper_bound() + 1); !ledger.is_solved();
         target = ledger.lower_bound() + 1) {
      if (!std::isfinite(diver.forecast(target, 1e9))) throw Stopped{StopReason::memory};
      diver.dive(target);
    }
  } else if (sequences.size() >= 3 && random.one_in(6)) {
    const TopRungOptions rung{.width = draw_width(random) + 3,
                              .window_bytes = random.one_of({0, 100, 1000, 1000000})};
    solve_top_rung(sequences, rung, budget, ledger);
  } else if (sequences.size() >= 3 && random.one_in(10)) {
    climb_in_slices(random, sequences, budget, ledger);
  } else if (sequences.size() == 2 && random.one_in(4)) {
    const Word word = longest_common_word(sequences[0], sequences[1], sequences.letters, budget,
                                          random.between(0, 200));
    submit(word, "two strings", sequences, ledger);
    bound_by_pairs(sequences, 1, budget, ledger);
  } else {
    search_exactly(sequences, options, budget, ledger);
  }
}

/// With no first solution, so that a rule that loses the optimum cannot hide behind a heuristic.
Result run_bare(Random& random, const Instance& instance, const SolveOptions& options) {
  const auto method = [&](const Sequences& sequences, Budget& budget, Ledger& ledger) {
    ledger.seek_solutions();
    ledger.prove_at_root(static_cast<Value>(sequences[0].size()), "one string");
    run_engine(random, options, sequences, budget, ledger);
    if (!options.all || !ledger.is_solved()) return;
    std::optional<Optima> optima;
    if (random.one_in(2)) optima = optima_by_dive(sequences, *options.all, 1e9, budget, ledger);
    ledger.result.optima =
        optima ? *optima : optima_by_diagram(sequences, *options.all, budget, ledger);
  };
  return run_within(instance, options.limits, options.on_progress, method);
}

void check(const Result& result, const Instance& instance, const SolveOptions& options) {
  BruteForce brute_force(instance.strings);
  const std::vector<std::size_t> start(instance.strings.size());
  const Value optimum = brute_force.after(start);
  expect_valid(result, optimum);
  ASSERT_TRUE(is_common(result.solution.value(), instance.strings));
  if (!result.witness.empty()) {
    EXPECT_LE(brute_force_lcs(subset_of(instance.strings, result.witness)), result.upper_bound);
  }
  if (result.stopped_by) {
    const Limits& limits = options.limits;
    EXPECT_TRUE(*result.stopped_by == StopReason::time     ? limits.seconds.has_value()
                : *result.stopped_by == StopReason::memory ? limits.memory_bytes < ample_bytes
                                                           : limits.stop.stop_possible());
    return;
  }
  EXPECT_EQ(static_cast<Value>(result.solution->size()), optimum);
  EXPECT_EQ(result.upper_bound, optimum);
  if (!options.all) return;
  Strings optima = brute_force.optima_after(start);
  EXPECT_EQ(result.optima.value().count, std::to_string(optima.size()));
  optima.resize(std::min(optima.size(), *options.all));
  EXPECT_EQ(result.optima->solutions, optima);
}

TEST(Tester, AgreesWithBruteForce) {
  run_tester([](Random& random) {
    const Instance instance = draw_instance(random);
    SolveOptions options = draw_options(random);
    draw_stop(random, options);
    if (random.one_in(4)) options.all = random.one_of({0, 1, 3, 1000});
    const bool whole = random.one_in(5);
    if (whole && random.one_in(2)) options.method = SolveMethod::automatic;
    const Result result = whole ? solve(instance, options) : run_bare(random, instance, options);
    check(result, instance, options);
    return result.stopped_by.has_value();
  });
}

}  // namespace
}  // namespace lcsdd::test
