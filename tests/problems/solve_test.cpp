#include <lcsdd/io/generate.hpp>
#include <lcsdd/io/names.hpp>
#include <lcsdd/problems/solve.hpp>

#include <gtest/gtest.h>
#include <support/brute_force.hpp>
#include <support/budgets.hpp>
#include <support/random_instances.hpp>
#include <support/valid_result.hpp>

#include <stdexcept>

namespace lcsdd::test {
namespace {

using internal::guide_names;

/// The length of the result's solution, which must be one.
Value length_of(const Result& result, const Instance& instance) {
  const auto length = static_cast<Value>(result.solution.value().size());
  EXPECT_TRUE(is_common(*result.solution, instance.strings));
  EXPECT_LE(length, result.upper_bound);
  EXPECT_EQ(result.trace.back().lower_bound, length);
  return length;
}

SolveOptions beam(BeamGuide guide, std::size_t width) {
  return {.method = SolveMethod::beam,
          .width = width,
          .guide = guide,
          .polish = false,
          .limits = ample_limits()};
}

TEST(Solve, FindsAndProvesTheOptimumOfSmallInstances) {
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    const Instance instance = random_instance(seed, {.max_strings = 7});
    SolveOptions options{
        .focus = static_cast<Focus>(seed % 3), .limits = ample_limits(), .seed = seed};
    options.limits.threads = 1 + seed % 2;
    const Result result = solve(instance, options);
    const Value optimum = brute_force_lcs(instance.strings);
    expect_valid(result, optimum);
    ASSERT_EQ(length_of(result, instance), optimum) << seed;
    ASSERT_EQ(result.upper_bound, optimum) << seed;
    ASSERT_FALSE(result.stopped_by);
  }
}

TEST(Solve, GivesASolutionWithEveryGuideAndTheOptimumWhenNothingIsDropped) {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    const Instance instance = random_instance(seed, {.min_strings = 3});
    const Value optimum = brute_force_lcs(instance.strings);
    for (const auto& [name, guide] : guide_names) {
      if (guide == BeamGuide::ratio) continue;  // It needs a pattern.
      for (const std::size_t width : {1, 2, 5000}) {
        SolveOptions options = beam(guide, width);
        options.filter = std::array{0, 1, 100}[seed % 3];
        options.polish = width < 3 && seed % 2 == 0;
        options.window = 100;
        const Result result = solve(instance, options);
        expect_valid(result, optimum);
        const Value length = length_of(result, instance);
        ASSERT_TRUE(width < 3 || length == optimum) << name << " with seed " << seed;
      }
    }
  }
}

TEST(Solve, GetsFurtherWithEveryGuideThanGreedily) {
  const Instance instance = uniform_instance(1, 10, 300, 4);
  const Value greedy = length_of(solve(instance, {.method = SolveMethod::greedy}), instance);
  EXPECT_GT(greedy, 85);
  for (const auto& [name, guide] : guide_names) {
    // They are made for related strings, and for a pattern.
    if (guide == BeamGuide::rank_min || guide == BeamGuide::ratio) continue;
    EXPECT_GT(length_of(solve(instance, beam(guide, 200)), instance), greedy) << name;
  }
}

TEST(Solve, GivesOneSolutionForAWidthAndSeedOnAnyThreads) {
  const Instance instance =
      generate({.kind = InstanceKind::related, .strings = 9, .length = 560, .mutation_rate = 0.12});
  for (const BeamGuide guide :
       {BeamGuide::suffix, BeamGuide::aligned, BeamGuide::gmpsum, BeamGuide::rank}) {
    SolveOptions options = beam(guide, 1500);
    options.filter = 4;
    options.polish = true;
    const Result alone = solve(instance, options);
    options.limits.threads = 2;
    const Result together = solve(instance, options);
    EXPECT_EQ(alone.solution, together.solution);
    EXPECT_EQ(alone.nodes, together.nodes);
  }
}

TEST(Solve, LengthensANarrowBeamsSolutionByPolishing) {
  const Instance instance = generate({.kind = InstanceKind::related, .strings = 12, .length = 900});
  SolveOptions options = beam(BeamGuide::gm, 1);
  const Value raw = length_of(solve(instance, options), instance);
  options.polish = true;
  EXPECT_GT(length_of(solve(instance, options), instance), raw + 10);
}

TEST(Solve, TakesStringsTooLongForNarrowCells) {
  Instance instance = uniform_instance(1, 3, 60, 4);
  instance.strings[1].insert(instance.strings[1].begin() + 30, 70000, 4);
  instance.alphabet.emplace_back("4");
  const Value optimum = brute_force_lcs(uniform_instance(1, 3, 60, 4).strings);
  for (const BeamGuide guide : {BeamGuide::suffix, BeamGuide::pairs, BeamGuide::pow}) {
    EXPECT_EQ(length_of(solve(instance, beam(guide, 3000)), instance), optimum);
  }
  SolveOptions polished = beam(BeamGuide::pow, 1);
  polished.polish = true;
  EXPECT_GE(length_of(solve(instance, polished), instance), optimum - 1);
}

TEST(Solve, HasASolutionWhereverItIsStopped) {
  const Instance instance = uniform_instance(2, 12, 200, 4);
  for (int improvements = 1; improvements < 8; ++improvements) {
    const std::stop_source stop;
    SolveOptions options{.limits = ample_limits()};
    options.limits.stop = stop.get_token();
    options.on_progress = [&stop, left = improvements](const Improvement&) mutable {
      if (--left == 0) stop.request_stop();
    };
    const Result result = solve(instance, options);
    EXPECT_EQ(result.stopped_by, StopReason::signal);
    EXPECT_GT(length_of(result, instance), 30);
  }
  const Result at_once = solve(instance, {.limits = {.seconds = 0}});
  EXPECT_EQ(at_once.stopped_by, StopReason::time);
  EXPECT_GT(length_of(at_once, instance), 30);
}

TEST(Solve, KeepsThePathOfABeamThatALimitStops) {
  const Instance instance = uniform_instance(2, 12, 600, 4);
  SolveOptions options{.method = SolveMethod::beam,
                       .width = 2000,
                       .guide = BeamGuide::pow,
                       .polish = false,
                       .limits = {.work = 100}};
  const Result whole = solve(instance, options);
  options.limits.work = 0.15;
  const Result stopped = solve(instance, options);
  EXPECT_EQ(stopped.stopped_by, StopReason::time);
  EXPECT_LT(length_of(stopped, instance), length_of(whole, instance));
  EXPECT_GT(length_of(stopped, instance),
            length_of(solve(instance, {.method = SolveMethod::greedy}), instance));
}

TEST(Solve, HasASolutionUnderAnyMemoryLimit) {
  const Instance instance = uniform_instance(3, 12, 100, 4);
  for (std::size_t room = 1000; room < 200000; room *= 2) {
    const Result result = solve(instance, {.limits = limits_with_room(room)});
    EXPECT_EQ(result.stopped_by, StopReason::memory) << room;
    EXPECT_GT(length_of(result, instance), 15);
  }
}

TEST(Solve, RefusesOptionsOutOfRange) {
  const Instance instance = uniform_instance(1, 2, 5, 2);
  EXPECT_THROW(solve({}), std::invalid_argument);
  EXPECT_THROW(solve(instance, {.width = 0}), std::invalid_argument);
  EXPECT_THROW(solve(instance, {.lambda = 1.5}), std::invalid_argument);
  EXPECT_THROW(solve(instance, {.mu = 0.5}), std::invalid_argument);
  EXPECT_THROW(solve(instance, {.window = -1}), std::invalid_argument);
  EXPECT_THROW(solve(instance, {.branching = {.open_limit = 0}}), std::invalid_argument);
  EXPECT_THROW(solve(instance, {.branching = {.patience = 0}}), std::invalid_argument);
  EXPECT_THROW(solve(instance, {.norm = 0}), std::invalid_argument);
}

}  // namespace
}  // namespace lcsdd::test
