// The whole ladder through the entry point, and the controller that steers its rungs.
#include <lcsdd/problems/bound.hpp>
#include <lcsdd/problems/lcs/ladder/ladder.hpp>
#include <lcsdd/problems/lcs/ladder/subset_solver.hpp>
#include <lcsdd/problems/lcs/root.hpp>
#include <lcsdd/problems/solve.hpp>

#include <gtest/gtest.h>
#include <support/brute_force.hpp>
#include <support/budgets.hpp>
#include <support/random_instances.hpp>
#include <support/valid_result.hpp>

#include <limits>
#include <set>

namespace lcsdd::test {
namespace {

using namespace internal;
using namespace internal::lcs;

void expect_justified(const Result& result, const Instance& instance, Value optimum) {
  expect_valid(result, optimum);
  ASSERT_FALSE(result.witness.empty());
  EXPECT_LE(brute_force_lcs(subset_of(instance.strings, result.witness)), result.upper_bound);
}

TEST(Ladder, IsJustifiedByItsWitnessOnEachRungAndTightAtTheTop) {
  int from_rungs = 0;
  for (int seed = 0; seed < share_of(300) && !HasFailure(); ++seed) {
    const Instance instance =
        random_instance(seed, {.max_strings = seed % 10 == 0 ? 11U : 6U, .max_length = 18});
    const Value optimum = brute_force_lcs(instance.strings);
    for (std::size_t size = 2; size <= instance.strings.size() + 1; ++size) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", size " << size);
      BoundOptions options{
          .method = seed % 2 == 0 ? BoundMethod::automatic : BoundMethod::projection,
          .subset_size = size,
          .limits = ample_limits()};
      options.limits.threads = seed % 7 == 0 ? 2 : 1;
      const Result result = bound(instance, options);
      expect_justified(result, instance, optimum);
      EXPECT_EQ(result.stopped_by, std::nullopt);
      EXPECT_TRUE(result.tight || size < instance.strings.size());
      if (result.upper_bound == result.root_bound) continue;
      EXPECT_LE(result.witness.size(), size);
      ++from_rungs;
    }
  }
  EXPECT_GT(from_rungs, share_of(100));
}

class StoppedLadder : public testing::Test {
 protected:
  const Instance instance = uniform_instance(1, 5, 30, 4);
  const Value optimum = brute_force_lcs(instance.strings);
  BoundOptions options{.limits = ample_limits()};
};

TEST_F(StoppedLadder, IsValidAfterARequestAtAnyImprovement) {
  const std::size_t improvements = bound(instance, options).trace.size();
  ASSERT_GT(improvements, 2);
  for (std::size_t last = 1; last <= improvements; ++last) {
    std::stop_source source;
    options.limits.stop = source.get_token();
    options.on_progress = [&, seen = std::size_t{0}](const Improvement&) mutable {
      if (++seen == last) source.request_stop();
    };
    const Result result = bound(instance, options);
    expect_justified(result, instance, optimum);
    EXPECT_TRUE(result.stopped_by == StopReason::signal || result.tight);
  }
}

TEST_F(StoppedLadder, IsValidUnderAnyMemoryLimit) {
  for (const int threads : {1, 2}) {
    std::set<Value> bounds;
    for (std::size_t room = 0; room < 1 << 20 && !HasFailure(); room += 200 + room / 10) {
      SCOPED_TRACE(room);
      options.limits = limits_with_room(room);
      options.limits.threads = threads;
      const Result result = bound(instance, options);
      expect_justified(result, instance, optimum);
      EXPECT_TRUE(result.stopped_by == StopReason::memory || result.tight);
      bounds.insert(result.upper_bound);
    }
    EXPECT_GE(bounds.size(), 3);
    EXPECT_EQ(*bounds.begin(), optimum);
  }
}

/// The trace without its times.
std::vector<std::pair<Value, std::string>> steps_of(const Result& result) {
  std::vector<std::pair<Value, std::string>> steps;
  for (const Improvement& step : result.trace) steps.emplace_back(step.upper_bound, step.source);
  return steps;
}

TEST(WorkLimit, MakesARunRepeatExactlyWhateverTheTimeLimitAndThreads) {
  const Instance instance = uniform_instance(1, 12, 200, 4);
  const auto limits = [](double work, int threads) {
    return Limits{
        .seconds = threads * 1e-6, .memory_bytes = 1 << 30, .threads = threads, .work = work};
  };
  const Result first = solve(instance, {.limits = limits(0.3, 1)});
  const Result second = solve(instance, {.limits = limits(0.3, 2)});
  EXPECT_EQ(first.stopped_by, StopReason::time);
  EXPECT_EQ(std::tie(first.solution, first.nodes, first.witness),
            std::tie(second.solution, second.nodes, second.witness));
  EXPECT_EQ(steps_of(first), steps_of(second));
  EXPECT_LT(bound(instance, {.limits = limits(0.6, 1)}).upper_bound,
            bound(instance, {.limits = limits(0.05, 1)}).upper_bound);
  EXPECT_THROW(solve(instance, {.limits = limits(1, 1), .checkpoint = {.path = "unused"}}),
               std::invalid_argument);
}

TEST(Ladder, GoesOnToItsLimitIfNothingElseNeedsTheTime) {
  const Instance instance = uniform_instance(1, 12, 200, 4);
  for (const double work : {0.05, 0.1, 0.2, 0.4}) {
    Budget budget({.work = work});
    PlainRun run({instance.strings, 4}, budget, {});
    const auto climb = [&] {
      Ladder ladder({.start = bound_by_pairs(forever, run.context).shortest}, run.context);
      EXPECT_EQ(ladder.climb(), StopReason::time);
      ladder.use_up_time();
    };
    EXPECT_EQ(budget.run(climb), StopReason::time);
    EXPECT_GE(budget.elapsed_seconds(), work);
  }
}

class Controller : public testing::Test {
 protected:
  /// The targets for 60 layers of 1,000 nodes, each of which takes so long on a made-up clock.
  std::vector<Value> steer_layers(double layer_seconds) {
    TargetController controller(options, WidthProfile::of_a_pair());
    std::vector<Value> targets;
    for (int depth = 0; depth < 60; ++depth) {
      targets.push_back(controller.steer(1000, depth * layer_seconds));
    }
    EXPECT_EQ(targets[0], options.first_target);
    EXPECT_TRUE(std::ranges::is_sorted(targets));
    EXPECT_EQ(controller.profile().widths, std::vector<double>(60, 1000));
    limit = controller.limited_by();
    return targets;
  }

  TargetOptions options{.strings = 4,
                        .estimate = 100,
                        .first_target = 101,
                        .to_beat = 120,
                        .table_bound = 140,
                        .seconds = 10,
                        .max_width = 1e9};
  std::optional<StopReason> limit;
};

TEST_F(Controller, KeepsItsTargetWithinTheLimits) {
  EXPECT_EQ(steer_layers(0.01).back(), options.first_target);
  EXPECT_EQ(limit, std::nullopt);
}

TEST_F(Controller, RaisesItsTargetWhenTimeIsShort) {
  EXPECT_GT(steer_layers(0.15).back(), options.first_target);
  EXPECT_EQ(limit, StopReason::time);
}

TEST_F(Controller, RaisesItsTargetWhenMemoryIsShort) {
  options.seconds = std::numeric_limits<double>::infinity();
  options.max_width = 1500;
  EXPECT_GT(steer_layers(1).back(), options.first_target);
  EXPECT_EQ(limit, StopReason::memory);
}

TEST_F(Controller, GivesUpOnlyAfterTryingTheLastUsefulTarget) {
  const std::vector<Value> targets = steer_layers(5);
  const auto end = std::ranges::find(targets, unbounded);
  ASSERT_NE(end, targets.end());
  EXPECT_EQ(*(end - 1), options.to_beat);
}

TEST_F(Controller, ForecastsARungOfFarMoreStringsThanTheEarlierOne) {
  options.strings = 200;
  TargetController controller(options, WidthProfile::of_a_pair());
  for (int depth = 0; depth < 100; ++depth) {
    EXPECT_EQ(controller.steer(1, depth < 60 ? 0 : 1), options.first_target);
  }
}

TEST_F(Controller, TradesWorkForTargetsAboveTheEstimate) {
  EXPECT_EQ(scale_work(options, 110, 1), 110);
  EXPECT_GT(scale_work(options, 110, 0.5), 110);
  EXPECT_LT(scale_work(options, 110, 2), 110);
  EXPECT_EQ(scale_work(options, 110, 1e9), options.estimate + 1);
}

}  // namespace
}  // namespace lcsdd::test
