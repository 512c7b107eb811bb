// The exact searches on a model with weights of 0, values for stopping, and no solution at times.
#include <lcsdd/search/best_first.hpp>
#include <lcsdd/search/branch_and_bound.hpp>

#include <gtest/gtest.h>
#include <mdd/road_model.hpp>
#include <support/budgets.hpp>

namespace lcsdd::test {
namespace {

using namespace internal;

/// Calls `search(model, incumbent, budget, random)`, and checks all that it reports.
template <class Search>
void for_random_roads(std::uint64_t roads, Search search) {
  for (std::uint64_t seed = 0; seed < roads && !testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const RoadModel model(seed);
    const Value optimum = model.best_after(0, 1);
    Incumbent incumbent(
        infeasible, unbounded,
        {.on_solution = [&](const auto& symbols,
                            Value value) { EXPECT_EQ(replay(model, symbols), value); },
         .on_bound = [&](Value bound) { EXPECT_GE(bound, optimum); }});
    Limits limits =
        random.one_in(4) ? limits_with_room(random.between(30'000, 90'000)) : ample_limits();
    limits.threads = random.between<int>(1, 2);
    Budget budget(limits);
    search(model, incumbent, budget, random);
    EXPECT_EQ(incumbent.value(), optimum);
    EXPECT_EQ(incumbent.bound(), optimum);
  }
}

TEST(BranchAndBound, SolvesRoadsUnderAllRules) {
  for_random_roads(
      6000, [](const RoadModel& model, Incumbent& incumbent, Budget& budget, Random& random) {
        BranchAndBoundOptions options{
            .diagrams = {.beam_width = 1,
                         .width = random.between(1, 4),
                         .defer = random.one_in(3),
                         .rough_bounds = random.one_in(2),
                         .dominance = random.one_in(2)},
            .branching = {.frontier = random.one_in(2), .local_bounds = random.one_in(2)},
            .thresholds = {.equal = random.one_in(2), .covering = random.one_in(2)}};
        if (random.one_in(2)) options.diagrams.astar = {.open_limit = random.between(1, 4)};
        BoundGuide guide(model);
        BranchAndBound(model, guide, options, incumbent, budget).search();
      });
}

TEST(BestFirst, SolvesRoadsWithEverySweep) {
  for_random_roads(
      3000, [](const RoadModel& model, Incumbent& incumbent, Budget& budget, Random& random) {
        const auto whim = [&](RoadModel::Place) { return random.between<float>(0, 9); };
        const BestFirstOptions options{
            .sweep = random.one_of({Sweep::none, Sweep::beam, Sweep::pack, Sweep::columns}),
            .width = random.between(1, 3),
            .steps = random.between(0, 2),
            .filter = random.between(0, 2),
            .growth = random.between(0, 1),
            .max_width = random.between(1, 5)};
        BestFirst(model, {whim, whim}, options, incumbent, budget).search();
      });
}

TEST(PathTree, SharesBeginningsAndReusesWhatNobodyHolds) {
  Budget budget(ample_limits());
  PathTree tree(budget);
  const PathId stem = tree.extend(empty_path, 7);
  const PathId left = tree.extend(stem, 1);
  const PathId right = tree.extend(stem, no_symbol);
  tree.release(stem);
  EXPECT_EQ(tree.size(), 3U);
  EXPECT_EQ(tree.symbols(left), (std::vector<Symbol>{7, 1}));
  tree.release(left);
  EXPECT_EQ(tree.extend(right, 2), left);
  EXPECT_EQ(tree.symbols(left), (std::vector<Symbol>{7, 2}));
  tree.release(right);
  tree.release(left);
  EXPECT_EQ(tree.size(), 0U);
}

TEST(Fringe, GoesByBoundUntilItIsCrowdedAndThenByGeneration) {
  Budget budget(ample_limits());
  Fringe<int> fringe(1, 10'000, budget);
  const std::vector state{0};
  fringe.push({.bound = 9, .generation = 1}, state);
  fringe.push({.bound = 8, .generation = 2}, state);
  fringe.push({.bound = 5, .generation = 3}, state);
  const NodeId best = fringe.take();
  EXPECT_EQ(fringe[best].bound, 9);
  while (!fringe.is_crowded()) fringe.push({.bound = 1}, state);
  EXPECT_EQ(fringe[fringe.take()].bound, 5);
  EXPECT_EQ(fringe.bound(), 9);
  fringe.settle(best);
  EXPECT_EQ(fringe.bound(), 8);
}

}  // namespace
}  // namespace lcsdd::test
