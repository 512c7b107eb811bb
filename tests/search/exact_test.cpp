// The exact searches on a model with weights of 0, values for stopping, and no solution at times.
#include <lcsdd/search/best_first.hpp>
#include <lcsdd/search/cutset_search.hpp>
#include <lcsdd/search/model_expander.hpp>

#include <gtest/gtest.h>
#include <mdd/road_model.hpp>
#include <support/budgets.hpp>

namespace lcsdd::test {
namespace {

using namespace internal;

/// Calls `search(model, Reporter(incumbent), budget, random)`, and checks all that it reports.
template <class Search>
void for_random_roads(std::uint64_t roads, Search search) {
  for (std::uint64_t seed = 0; seed < roads && !testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const RoadModel model(seed);
    const Value optimum = model.best_after(0, 1);
    const auto check = [&](const Incumbent::Snapshot& best, Incumbent::Change change) {
      EXPECT_GE(best.upper_bound, optimum);
      if (change == Incumbent::Change::bound) return;
      EXPECT_EQ(replay(model, best.solution.symbols), best.value);
    };
    Incumbent incumbent({.value = infeasible, .listener = check});
    Limits limits =
        random.one_in(4) ? limits_with_room(random.between(30'000, 90'000)) : ample_limits();
    limits.threads = random.between<int>(1, 2);
    Budget budget(limits);
    search(model, Reporter(incumbent), budget, random);
    EXPECT_EQ(incumbent.value(), optimum);
    EXPECT_EQ(incumbent.upper_bound(), optimum);
  }
}

using MakeSearch = std::function<std::unique_ptr<ResumableSearch>()>;

/// Runs a search at one go, or a step at a time, or moves it to a new search after every step.
void run_somehow(const MakeSearch& make, const Reporter& reporter, Random& random) {
  const BoundListener on_bound = [&](Value bound) { reporter.bound_the_rest(bound); };
  const double slice = random.one_in(3) ? forever : 0;
  const bool moves = random.one_in(2);
  std::unique_ptr<ResumableSearch> search = make();
  search->unpack(infeasible, PackedSubproblems(1));
  for (search->run_for(slice, on_bound); !search->is_finished(); search->run_for(slice, on_bound)) {
    if (!moves) continue;
    const PackedSubproblems left = search->pack();
    search.reset();
    search = make();
    search->unpack(infeasible, left);
  }
}

TEST(CutsetSearch, SolvesRoadsUnderAllRules) {
  for_random_roads(
      6000, [](const RoadModel& model, const Reporter& reporter, Budget& budget, Random& random) {
        CutsetSearchOptions options{
            .diagrams = {.beam_width = 1,
                         .width = random.between(1, 4),
                         .rough_bounds = random.one_in(2),
                         .dominance = random.one_in(2)},
            .branching = {.frontier = random.one_in(2), .local_bounds = random.one_in(2)},
            .thresholds = {.equal = random.one_in(2), .covering = random.one_in(2)}};
        if (random.one_in(2)) options.diagrams.astar = {.open_limit = random.between(1, 4)};
        const auto make = [&] {
          return std::make_unique<CutsetSearch<RoadModel>>(
              model, std::make_unique<BoundGuide<RoadModel>>(model), options, reporter, budget);
        };
        run_somehow(make, reporter, random);
      });
}

ExactRules draw_exact_rules(Random& random) {
  return {.rough_bounds = random.one_in(2),
          .dominance = random.one_in(2),
          .width = random.one_of<std::optional<std::size_t>>({1, 2, 3, std::nullopt})};
}

TEST(SplitSearch, SolvesRoadsUnderAllRules) {
  for_random_roads(share_of(6000), [](const RoadModel& model, const Reporter& reporter,
                                      Budget& budget, Random& random) {
    const ExactRules rules = draw_exact_rules(random);
    run_somehow([&] { return make_split_search(model, rules, reporter, budget); }, reporter,
                random);
  });
}

TEST(SplitSearch, FindsTheOptimumOrProvesItBelowTheTarget) {
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    Random random(seed);
    const RoadModel model(seed);
    const Value optimum = model.best_after(0, 1);
    const auto target = random.between<Value>(0, 14);
    Budget budget(ample_limits());
    Incumbent incumbent({.value = infeasible});
    Value bound = unbounded;
    run_to_end(
        *make_split_search(model, draw_exact_rules(random), Reporter(incumbent), budget),
        [&](Value lower) { bound = lower; }, target);
    ASSERT_EQ(bound, std::max(optimum, target - 1)) << seed;
    ASSERT_EQ(incumbent.value(), optimum >= target ? optimum : infeasible) << seed;
  }
}

/// The clock ticks at each reading, so that the limit strikes at every point in turn.
TEST(SplitSearch, LosesNothingWhereverALimitStrikes) {
  int pauses = 0;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    Random random(seed);
    const RoadModel model(seed);
    Budget budget(ample_limits(), 0, [now = 0.0]() mutable { return ++now; });
    Incumbent incumbent({.value = infeasible});
    const auto search =
        make_split_search(model, draw_exact_rules(random), Reporter(incumbent), budget);
    search->unpack(infeasible, PackedSubproblems(1));
    while (budget.within(random.between<double>(1, 12), [&] { search->run_for(forever, {}); })) {
      ++pauses;
    }
    ASSERT_EQ(incumbent.value(), model.best_after(0, 1)) << seed;
  }
  EXPECT_GT(pauses, 1000);
}

TEST(BestFirst, SolvesRoadsWithEverySweep) {
  for_random_roads(
      3000, [](const RoadModel& model, const Reporter& reporter, Budget& budget, Random& random) {
        const auto whim = [&](RoadModel::Place) { return random.between<float>(0, 9); };
        const BestFirstOptions options{
            .sweep = random.one_of({Sweep::none, Sweep::beam, Sweep::pack, Sweep::columns}),
            .width = random.between(1, 3),
            .steps = random.between(0, 2),
            .filter = random.between(0, 2),
            .growth = random.between(0, 1),
            .max_width = random.between(1, 5)};
        BestFirst(model, {whim, whim}, options, reporter, budget).search();
      });
}

TEST(Frontier, GivesTheBestBoundOrTheNewest) {
  Frontier<PackedSubproblem> frontier;
  frontier.push({9, {1}}, 1);
  frontier.push({9, {2}});
  frontier.push({8, {3}});
  frontier.push({5, {4}});
  EXPECT_EQ(frontier.pop(NodeSelection::best_first).code[0], 1U);
  EXPECT_EQ(frontier.pop(NodeSelection::depth_first).code[0], 4U);
  EXPECT_EQ(frontier.bound(), 9);
  EXPECT_EQ(frontier.pop(NodeSelection::best_first).code[0], 2U);
  EXPECT_EQ(frontier.pop(NodeSelection::best_first).bound, 8);
  EXPECT_EQ(frontier.bound(), infeasible);
  EXPECT_EQ(frontier.bytes(), 0U);
}

TEST(Incumbent, TakesOnlyImprovementsAndRoundsItsBound) {
  int calls = 0;
  Incumbent incumbent({.step = 2, .listener = [&](const auto&, auto) { ++calls; }});
  incumbent.update_upper_bound(9, "first", {3, 1});
  incumbent.update_upper_bound(8, "no better");
  incumbent.offer_solution({{5, 5}}, 2, "first");
  incumbent.offer_solution({{6, 6}}, 2, "no better");
  const Incumbent::Snapshot best = incumbent.snapshot();
  EXPECT_EQ(calls, 2);
  EXPECT_EQ(best.upper_bound, 8);
  EXPECT_EQ(best.witness, (std::vector<std::size_t>{1, 3}));
  EXPECT_EQ(best.solution.symbols, (std::vector<Symbol>{5, 5}));
  incumbent.update_lower_bound(8);
  EXPECT_TRUE(incumbent.gap_closed());
  EXPECT_FALSE(incumbent.has_optimal_solution());
}

}  // namespace
}  // namespace lcsdd::test
