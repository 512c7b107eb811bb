#include <lcsdd/search/beam.hpp>
#include <lcsdd/search/width_controller.hpp>

#include <gtest/gtest.h>
#include <mdd/road_model.hpp>
#include <support/budgets.hpp>

namespace lcsdd::test {
namespace {

using namespace internal;

Value search(const RoadModel& model, const BeamOptions& options) {
  Budget budget(ample_limits());
  Compilation<RoadModel> run{.model = model, .budget = budget};
  BoundGuide guide(model);
  const std::vector<Symbol> symbols = Beam(run, guide, options).search();
  if (run.best_solution != infeasible) {
    EXPECT_EQ(replay(model, symbols), run.best_solution);
  }
  return run.best_solution;
}

TEST(Beam, ReturnsThePathOfItsValueUnderEveryRule) {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    const RoadModel model(seed);
    const Value optimum = model.best_after(0, 1);
    for (const std::size_t filter : {0, 1, 100}) {
      for (const Value to_beat : {infeasible, extend(-1, optimum)}) {
        const auto at_width = [&](std::size_t width) {
          return search(model,
                        {.width = width, .filter = filter, .to_beat = to_beat, .seed = seed});
        };
        EXPECT_LE(at_width(1), optimum);
        EXPECT_LE(at_width(2), optimum);
        EXPECT_EQ(at_width(10000), optimum) << seed;
      }
    }
  }
}

TEST(Beam, ExpandsOnlyTheRootWhenNothingCanBeBeaten) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const RoadModel model(seed);
    Budget budget(ample_limits());
    Compilation<RoadModel> run{.model = model, .budget = budget};
    BoundGuide guide(model);
    Beam(run, guide, {.width = 100, .to_beat = 100}).search();
    EXPECT_EQ(run.nodes, 1U);
  }
}

TEST(Beam, KeepsNoLayerWiderThanItsWidth) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const RoadModel model(seed);
    struct Watcher : BoundGuide<RoadModel> {
      using BoundGuide::BoundGuide;
      void prepare(const Layer<Cell>& layer, RoadModel::Place /*best*/) override {
        widest = std::max(widest, layer.size());
      }
      std::size_t widest = 0;
    } guide(model);
    Budget budget(ample_limits());
    Compilation<RoadModel> run{.model = model, .budget = budget};
    Beam(run, guide, {.width = 3, .filter = 0}).search();
    EXPECT_LE(guide.widest, 3U);
  }
}

TEST(Trail, KeepsEveryPathWhileItDropsDeadBranches) {
  constexpr std::size_t width = 500;
  constexpr std::size_t depth = 400;
  Budget budget(limits_with_room(width * depth * sizeof(Trail::Link) / 2));
  Trail trail(budget);
  Random random(1);
  std::vector<std::vector<Symbol>> paths(1);
  for (std::size_t layer = 0; layer < depth; ++layer) {
    std::vector<std::vector<Symbol>> longer;
    for (Trail::Link& link : trail.add_layer(width)) {
      link = {random.between<NodeId>(0, paths.size() - 1), random.between<Symbol>(0, 99)};
      longer.emplace_back(paths[link.parent]).push_back(link.symbol);
    }
    paths = std::move(longer);
  }
  for (NodeId node = 0; node < width; ++node) EXPECT_EQ(trail.path_to(node), paths[node]);
  EXPECT_LT(trail.links(), width * depth / 10);
}

TEST(WidthController, UsesMostOfTheTimeAndNoMore) {
  for (const double seconds_per_node : {1e-7, 1e-4}) {
    for (const double misjudged : {0.7, 1.0, 1.1}) {
      constexpr int layers = 300;
      WidthController pace(10, 1 << 30);
      double now = 0;
      std::size_t width = 1;
      for (int layer = 0; layer < layers; ++layer) {
        width = pace.next_width(width, misjudged * (layers - layer), now);
        now += seconds_per_node * static_cast<double>(width);
      }
      EXPECT_GT(now, 9);
      EXPECT_LE(now, 10);
    }
  }
}

TEST(WidthController, StaysBetweenOneAndTheMostWidth) {
  WidthController pace(10, 50);
  EXPECT_EQ(pace.next_width(40, 5, 0), 50U);
  EXPECT_EQ(pace.next_width(50, 4, 11), 1U);
}

}  // namespace
}  // namespace lcsdd::test
