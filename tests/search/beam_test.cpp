#include <lcsdd/search/beam.hpp>
#include <lcsdd/search/width_controller.hpp>

#include <gtest/gtest.h>
#include <mdd/road_model.hpp>
#include <support/budgets.hpp>

#include <set>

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
    EXPECT_EQ(budget.nodes(), 1U);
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

TEST(BackPointers, KeepEveryPathWhileTheyDropDeadBranches) {
  constexpr std::size_t width = 500;
  constexpr std::size_t depth = 400;
  Budget budget(limits_with_room(width * depth * sizeof(BackPointer) / 2));
  BackPointers pointers;
  Random random(1);
  std::vector<std::vector<Symbol>> paths(1);
  // A second holder, whose nodes must keep their numbers.
  std::pair<BackPointers, std::vector<std::vector<Symbol>>> earlier;
  for (std::size_t layer = 0; layer < depth; ++layer) {
    const std::size_t first = random.between(0, paths.size() / 10);
    std::vector<BackPointer> next(width);
    std::vector<std::vector<Symbol>> longer;
    for (BackPointer& pointer : next) {
      pointer = {random.between<NodeId>(0, paths.size() - first - 1),
                 random.between<Symbol>(0, 99)};
      longer.emplace_back(paths[first + pointer.parent]).push_back(pointer.symbol);
    }
    paths = std::move(longer);
    pointers = pointers.extended(next, first, budget);
    pointers.prune_if_large();
    if (layer == depth / 2) earlier = {pointers, paths};
  }
  for (NodeId node = 0; node < width; ++node) {
    EXPECT_EQ(pointers.path_to(node), paths[node]);
    EXPECT_EQ(earlier.first.path_to(node), earlier.second[node]);
  }
  EXPECT_LT(pointers.pointers(), width * depth / 10);

  BackPointers copy;
  for (const auto& layer : BackPointers::unpack(pointers.pack(7, 3))) {
    copy = copy.extended(layer, 0, budget);
  }
  for (NodeId node = 0; node < 3; ++node) EXPECT_EQ(copy.path_to(node), paths[7 + node]);
}

TEST(BackPointers, JoinPathsIntoOneTree) {
  Budget budget(ample_limits());
  Random random(1);
  std::vector<std::vector<Symbol>> paths(300);
  std::set<std::vector<Symbol>> starts;
  for (std::vector<Symbol>& path : paths) {
    for (int length = random.between<int>(0, 9); length > 0; --length) {
      path.push_back(random.between<Symbol>(0, 2));
      starts.insert(path);
    }
  }
  const std::vector<std::span<const Symbol>> spans(paths.begin(), paths.end());
  const std::vector<BackPointers::End> ends = BackPointers::join(spans, budget);
  std::size_t pointers = 0;
  for (std::size_t at = 0; at < paths.size(); ++at) {
    EXPECT_EQ(ends[at].layer.path_to(ends[at].node), paths[at]);
    EXPECT_EQ(ends[at].layer.depth(), paths[at].size());
    pointers = std::max(pointers, ends[at].layer.pointers());
  }
  EXPECT_EQ(pointers, starts.size());
}

TEST(BackPointers, StayWholeIfPruningLacksMemory) {
  constexpr std::size_t width = 20'000;
  Budget budget(limits_with_room(2 * width * sizeof(BackPointer) + width));
  const std::vector<BackPointer> layer(width, {0, 7});
  BackPointers pointers = BackPointers().extended(layer, 0, budget).extended(layer, 5, budget);
  pointers.prune_if_large();
  EXPECT_EQ(pointers.pointers(), 2 * width);
  EXPECT_EQ(pointers.path_to(3), (std::vector<Symbol>{7, 7}));
}

TEST(BackPointers, RefuseAMalformedCode) {
  using Code = std::vector<std::uint32_t>;
  for (const Code& code : {Code{no_symbol, 0}, Code{no_symbol, 1, 0}, Code{no_symbol, 1, 1, 5},
                           Code{no_symbol, 1, 0, 5, no_symbol, 0, 5}}) {
    EXPECT_THROW(BackPointers::unpack(code), CorruptSubproblem);
  }
}

TEST(BackPointers, FreeAVeryLongPath) {
  Budget budget(ample_limits());
  const std::size_t free = budget.free_bytes();
  BackPointers pointers;
  const std::array one{BackPointer{0, 1}};
  for (int depth = 0; depth < 500'000; ++depth) pointers = pointers.extended(one, 0, budget);
  pointers = {};
  EXPECT_EQ(budget.free_bytes(), free);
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
