// Draws instances, engines, settings and stops at random, and holds each result to brute force.
#include <lcsdd/bounds/two_strings.hpp>
#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/lcs/all_optima.hpp>
#include <lcsdd/problems/lcs/certificate.hpp>
#include <lcsdd/problems/lcs/depth_first.hpp>
#include <lcsdd/problems/lcs/exact_search.hpp>
#include <lcsdd/problems/lcs/ladder/exact_rung.hpp>
#include <lcsdd/problems/lcs/ladder/ladder.hpp>
#include <lcsdd/problems/lcs/leader/leader_prover.hpp>
#include <lcsdd/problems/lcs/leader/leader_search.hpp>
#include <lcsdd/problems/lcs/root.hpp>

#include <gtest/gtest.h>
#include <support/brute_force.hpp>
#include <support/certificates.hpp>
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

/// Calls `step` with ever more time, until that no longer stops it.
void run_in_slices(Budget& budget, const std::function<std::optional<StopReason>()>& step) {
  std::optional<StopReason> limit = StopReason::time;
  for (double seconds = 1e-5; limit == StopReason::time; seconds *= 1.3) {
    budget.check();
    if (const auto stop = budget.within(seconds, [&] { limit = step(); })) limit = stop;
  }
  if (limit) throw Stopped{*limit};
}

/// A ladder that is cut short again and again must still reach the top.
void climb_in_slices(Random& random, RunContext& context) {
  Ladder ladder({.start = bound_by_pairs(1, context).shortest, .seed = random.word()}, context);
  run_in_slices(context.budget, [&] { return ladder.climb(); });
  EXPECT_TRUE(context.gap_closed());
  if (!context.is_solved()) ExactRung(ExactRungOptions(), context).run();
}

void search_to_end(const Job& job, RunContext& context) {
  run_to_end(*job.search, [&](Value bound) {
    context.incumbent.update_upper_bound(bound, "a search", {}, job.proof);
  });
}

void run_engine(Random& random, const SolveOptions& options, RunContext& context) {
  const Sequences& sequences = context.sequences;
  if (random.one_in(12)) {
    // In either direction, and with the tables of some lengths missing.
    DepthFirstModel model(sequences, random.one_of({Direction::forward, Direction::backward}),
                          context.budget);
    model.forecast_nodes(random.between<Value>(1, 12));
    search_to_end({.search = model.make_search(context), .proof = model.proof()}, context);
  } else if (random.one_in(12)) {
    DepthFirstPlanner planner(context);
    for (Value target = random.between<Value>(1, context.upper_bound() + 1); !context.is_solved();
         target = context.lower_bound() + 1) {
      if (!std::isfinite(planner.forecast(target, 1e9))) throw Stopped{StopReason::memory};
      planner.open(target);
      run_in_slices(context.budget, [&] { return planner.run(), std::nullopt; });
    }
  } else if (sequences.size() >= 2 && random.one_in(6)) {
    ExactRung rung(ExactRungOptions{.width = draw_width(random),
                                    .window_bytes = random.one_of({0, 100, 1000, 1000000})},
                   context);
    run_in_slices(context.budget, [&] { return rung.run(), std::nullopt; });
  } else if (sequences.size() >= 3 && random.one_in(10)) {
    climb_in_slices(random, context);
  } else if (sequences.size() == 2 && random.one_in(4)) {
    context.offer({longest_common_word(sequences[0], sequences[1], sequences.letters,
                                       context.budget, {.small_distance = random.between(0, 12)})},
                  "two strings");
    bound_by_pairs(1, context);
  } else if (random.one_in(10)) {
    // With subsets, where there are many strings.
    LeaderProver prover(context, true);
    run_in_slices(context.budget, [&] { return prover.run(forever, forever); });
  } else if (options.branching.relaxation == Relaxation::leader) {
    search_to_end(leader_job(options, context), context);
  } else if (options.method == SolveMethod::branch_and_bound) {
    search_to_end(branching_job(options, context), context);
  } else {
    search_best_first(options, context);
  }
}

/// With no first solution, so that a rule that loses the optimum cannot hide behind a heuristic.
Result run_bare(Random& random, const Instance& instance, const SolveOptions& options) {
  const auto method = [&](RunContext& context) {
    context.bound_at_root(static_cast<Value>(context.sequences[0].size()), "one string", {},
                          proof_by(Proof::LetterCounts()));
    run_engine(random, options, context);
    if (!options.all || !context.is_solved()) return;
    std::optional<Optima> optima;
    if (random.one_in(2)) optima = optima_depth_first(*options.all, 1e9, context);
    context.result.optima = optima ? *optima : optima_by_diagram(*options.all, context);
  };
  return run_within(instance,
                    with_certificate(settings_for(options), instance, options.certificate), method);
}

void check_result(const Result& result, const Instance& instance, const SolveOptions& options) {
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
    if (random.one_in(5)) options.branching.relaxation = Relaxation::leader;
    draw_stop(random, options);
    if (random.one_in(4)) options.all = random.one_of({0, 1, 3, 1000});
    const bool whole = random.one_in(5);
    if (whole && random.one_in(2)) options.method = SolveMethod::automatic;
    const CertificateFile certificate{};
    options.certificate = certificate.path;
    const Result result = whole ? solve(instance, options) : run_bare(random, instance, options);
    check_result(result, instance, options);
    certificate.expect_to_prove(result);
    return result.stopped_by.has_value();
  });
}

}  // namespace
}  // namespace lcsdd::test
