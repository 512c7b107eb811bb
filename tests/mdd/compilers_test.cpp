// The compilers on a model that is not about strings.
#include "road_model.hpp"

#include <gtest/gtest.h>
#include <support/diagram_checks.hpp>

namespace lcsdd::test {
namespace {

using RoadChecker = Checker<RoadModel>;

void for_roads(int count, const std::function<void(RoadChecker&)>& check) {
  for (int seed = 0; seed < count && !testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const RoadModel road(seed);
    RoadChecker checker(
        road, [&](RoadModel::Place place) { return road.best_after(place[0], place[1]); });
    check(checker);
  }
}

TEST(Compilers, AreTestedOnFeasibleAndInfeasibleRoads) {
  int feasible = 0;
  for (int seed = 0; seed < 100; ++seed) feasible += RoadModel(seed).best_after(0, 1) != infeasible;
  EXPECT_GT(feasible, 50);
  EXPECT_LT(feasible, 95);
}

TEST(Compilers, FindTheOptimumWithNoLimit) {
  for_roads(1000, [](RoadChecker& checker) {
    checker.expect_valid_state_bounds();
    for (const Setting& setting : exact_settings()) checker.expect_exact(setting);
  });
}

TEST(Compilers, LoseNoOptimumByMerging) {
  int loose = 0;
  for_roads(500, [&](RoadChecker& checker) {
    for (const Setting& setting : relaxed_settings()) loose += checker.expect_relaxed(setting);
  });
  EXPECT_GT(loose, 500);
}

TEST(Compilers, MergeOnlyEqualLabelsIfAsked) {
  std::array<int, 2> mixed{};
  for (int seed = 0; seed < 200; ++seed) {
    for (const bool by_label : {false, true}) {
      const RoadModel road(seed);
      Budget budget(ample_limits());
      Compilation<RoadModel> run{.model = road, .budget = budget, .recorder = {road, budget}};
      const auto label = [&](State<RoadModel> state) {
        return static_cast<std::uint32_t>(road.label(state));
      };
      using Policy = MergePolicy<RoadModel>;
      compile_layers(run, NodeExpander(run),
                     Policy(run, {.width = 1}, by_label ? Policy::LabelOf(label) : nullptr));
      const auto diagram = std::move(run.recorder).finish();
      Successors<RoadModel::Cell> scratch(road.state_size(), budget);
      std::array<RoadModel::Cell, 2> child{};
      for (const Arc& arc : diagram.arcs) {
        if (arc.to == diagram.terminal) continue;
        pick_move(road, diagram.states[arc.from], arc.move.symbol, child, scratch);
        mixed[by_label] += road.label(child) != road.label(diagram.states[arc.to]);
      }
    }
  }
  EXPECT_GT(mixed[false], 0);
  EXPECT_EQ(mixed[true], 0);
}

TEST(Compilers, KeepOnlySolutionsInRestrictedDiagrams) {
  for_roads(500, [](RoadChecker& checker) {
    for (const std::size_t width : {1, 2, 5}) checker.expect_restricted({.width = width}, false);
    checker.expect_restricted({.width = 10000}, true);
  });
}

TEST(Compilers, LeaveABoundAndACutsetWhereverMemoryRunsOut) {
  int stops = 0;
  for_roads(10, [&](RoadChecker& checker) {
    stops += checker.expect_valid_at_memory_stops(TopDownOptions{.width = 3});
    stops += checker.expect_valid_at_memory_stops(AStarOptions{2, 1, true});
  });
  EXPECT_GT(stops, 1000);
}

TEST(Compilers, LeaveTheRootAsCutsetWhenStoppedBeforeTheyBegin) {
  for_roads(10, [](RoadChecker& checker) {
    for (const Setting& setting : exact_settings()) {
      EXPECT_EQ(checker.expect_valid_at_request(setting, 0), StopReason::signal);
    }
  });
}

TEST(Recorder, FinishesWithNoMemoryLeft) {
  const RoadModel road(1);
  Budget budget(limits_with_room(100000));
  Compilation<RoadModel> run{.model = road, .budget = budget, .recorder = {road, budget}};
  compile_top_down(run, {.width = 2});
  Buffer<char> ballast(budget);
  for (std::size_t bytes = budget.free_bytes(); stop_of([&] { ballast.reserve(bytes); });) --bytes;
  const auto diagram = std::move(run.recorder).finish();
  EXPECT_EQ(longest_paths(diagram).at(diagram.terminal), run.longest_path);
}

}  // namespace
}  // namespace lcsdd::test
