// The point kernels and `ParetoFilter` against their plain versions, on every instruction set.
#include <lcsdd/mdd/pareto_filter.hpp>
#include <lcsdd/mdd/point_kernels.hpp>

#include <gtest/gtest.h>
#include <tbb/task_arena.h>
#include <support/budgets.hpp>
#include <support/cancellation.hpp>
#include <support/point_inputs.hpp>
#include <support/targets.hpp>

#include <numeric>
#include <set>

namespace lcsdd::test {
namespace {

using namespace internal;

class PointSets : public OnEachTarget {
 protected:
  Budget budget{ample_limits()};
  Random random{1};
};

PointList list_of(const Rows<Coordinate>& rows) {
  PointList points;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    points.emplace_back(rows[row].begin(), rows[row].end());
  }
  return points;
}

PointList sorted(PointList points) {
  std::ranges::sort(points);
  return points;
}

PointList fast_minima(const PointList& points, std::size_t axes, Budget& budget) {
  Rows<Coordinate> rows = rows_of(points, axes, budget);
  Rows<Coordinate> minimal(padded(axes), budget);
  ParetoFilter(axes, budget).find(rows, minimal);
  return sorted(list_of(minimal));
}

/// What both minima kernels must leave in `keep`.
std::vector<std::uint8_t> plain_keep(const PointList& own, PointList rivals) {
  rivals.insert(rivals.end(), own.begin(), own.end());
  const PointList minimal = plain::minima(rivals);
  std::set<Point> unclaimed(minimal.begin(), minimal.end());
  for (std::size_t rival = 0; rival + own.size() < rivals.size(); ++rival) {
    unclaimed.erase(rivals[rival]);
  }
  std::vector<std::uint8_t> keep;
  for (const Point& point : own) keep.push_back(unclaimed.erase(point) == 1 ? 1 : 0);
  return keep;
}

TEST_P(PointSets, AreEnclosedByTheirLowestAndHighestRanks) {
  for (std::size_t axes = 2; axes <= 32; ++axes) {
    const PointList points = random_points(random, random.between(1, 9), axes, 65535);
    const Box box(points_of(rows_of(points, axes, budget)));
    for (std::size_t axis = 0; axis < padded(axes); ++axis) {
      const auto [low, high] =
          std::ranges::minmax(points, {}, [&](const Point& point) { return point[axis]; });
      ASSERT_EQ(box.low[axis], low[axis]);
      ASSERT_EQ(box.high[axis], high[axis]);
    }
  }
}

TEST_P(PointSets, ArePartitionedAtAPivotWithNoneLost) {
  for (int trial = 0; trial < 200; ++trial) {
    const std::size_t axes = random.between(2, 32);
    const std::size_t axis = random.between(0, axes - 1);
    const auto pivot = random.between<Coordinate>(0, 6);
    const PointList before = random_points(random, random.between(0, 40), axes, 6);
    Rows<Coordinate> rows = rows_of(before, axes, budget);
    std::vector<NodeId> ids(before.size());
    std::iota(ids.begin(), ids.end(), 0);
    const std::size_t lower = point_kernels().partition(
        rows.data(), rows.size(), padded(axes), axis, pivot, trial % 2 == 0 ? ids.data() : nullptr);
    ASSERT_EQ(sorted(list_of(rows)), sorted(before));
    for (std::size_t row = 0; row < rows.size(); ++row) {
      ASSERT_EQ(rows[row][axis] <= pivot, row < lower);
      ASSERT_TRUE(trial % 2 == 1 || std::ranges::equal(rows[row], before[ids[row]]));
    }
  }
}

TEST_P(PointSets, AreCopiedIntoABoxUnlessAboveIt) {
  for (std::size_t axes = 2; axes <= 32; ++axes) {
    const PointList points = random_points(random, 200, axes, 20, 32760);
    const Point low = random_points(random, 1, axes, 10, 32760)[0];
    const Point high = random_points(random, 1, axes, 3, 32777)[0];
    PointList expected;
    for (Point point : points) {
      if (!plain::any_covers({point}, high)) continue;
      for (std::size_t axis = 0; axis < axes; ++axis)
        point[axis] -= std::min(point[axis], low[axis]);
      expected.push_back(point);
    }
    const Rows<Coordinate> rows = rows_of(points, axes, budget);
    Rows<Coordinate> out = rows;
    out.resize(point_kernels().copy_into_box(points_of(rows), low.data(), high.data(), out.data()));
    ASSERT_EQ(list_of(out), expected);
  }
}

TEST_P(PointSets, KeepTheFirstOfEachMinimalPointInGridsAndSieves) {
  const std::pair<std::size_t, std::uint32_t> shapes[] = {{2, 1},   {2, 16}, {2, 17}, {2, 127},
                                                          {3, 127}, {4, 33}, {5, 7},  {8, 3}};
  for (const auto& [axes, extent] : shapes) {
    const std::size_t line_bytes = (extent + 15) / 16 * 16;
    Grid grid{
        .value_axis = axes - 1, .line_axis = 0, .line_bytes = line_bytes, .bytes = line_bytes};
    grid.extents.fill(1);
    for (std::size_t axis = 1; axis + 1 < axes; grid.bytes *= extent, ++axis) {
      grid.extents[axis] = extent;
      grid.strides[axis] = static_cast<std::uint32_t>(grid.bytes);
    }
    std::vector<std::uint32_t> starts{0};
    while (starts.size() <= axes) starts.push_back(starts.back() + extent);
    std::vector<std::uint8_t> bytes(grid.bytes);
    std::vector<std::uint64_t> sets(starts.back() * sieve_bits / 64);

    for (const std::size_t count : {1, 63, 64, 65, 256, 257, 511, 512}) {
      SCOPED_TRACE(testing::Message() << count << " in " << extent << "^" << axes);
      const PointList own = front_of_points(random, count, axes, extent, 0);
      const PointList rivals = front_of_points(random, count / 8, axes, extent, 0);
      const Rows<Coordinate> own_rows = rows_of(own, axes, budget);
      const Rows<Coordinate> rival_rows = rows_of(rivals, axes, budget);
      std::vector<std::uint8_t> by_grid(count);
      std::vector<std::uint8_t> by_sieve(count);
      point_kernels().grid_minima(grid, points_of(own_rows), points_of(rival_rows), bytes.data(),
                                  by_grid.data());
      point_kernels().sieve_minima(starts, points_of(own_rows), points_of(rival_rows), sets.data(),
                                   by_sieve.data());
      ASSERT_EQ(by_grid, plain_keep(own, rivals));
      ASSERT_EQ(by_sieve, by_grid);
    }
  }
}

TEST_P(PointSets, HaveThePlainMinimaWhetherDenseOrSparse) {
  for (const std::size_t axes : {2, 3, 4, 6, 7, 9, 10, 20}) {
    for (const std::size_t extent : {1, 2, 9, 127, 128, 129, 3000}) {
      for (const std::size_t count : {0, 1, 512, 513, 1200}) {
        const auto make = random.one_in(4) ? random_points : front_of_points;
        const PointList points = make(random, count, axes, extent, random.one_in(2) ? 1 : 62000);
        ASSERT_TRUE(fast_minima(points, axes, budget) == plain::minima(points))
            << count << " in " << extent << "^" << axes;
      }
    }
  }
}

TEST_P(PointSets, HaveThePlainMinimaOnTwoThreads) {
  const std::pair<std::size_t, std::size_t> shapes[] = {{2, 2000}, {3, 140}, {9, 2}};
  for (const auto& [axes, extent] : shapes) {
    const PointList points = front_of_points(random, 20000, axes, extent);
    const PointList found =
        tbb::task_arena(2).execute([&, size = axes] { return fast_minima(points, size, budget); });
    ASSERT_TRUE(found == plain::minima(points)) << extent << "^" << axes;
  }
}

TEST(ParetoFilter, KeepsAllMinimaAndFewOthersWithOnlyTheNearestRivals) {
  Budget budget(ample_limits());
  Random random(1);
  const PointList points = random_points(random, 60000, 10, 30);
  Rows<Coordinate> rows = rows_of(points, 10, budget);
  Rows<Coordinate> kept(padded(10), budget);
  ParetoFilter(10, budget, ParetoFilter::Rivals::nearest).find(rows, kept);
  const PointList minimal = fast_minima(points, 10, budget);
  EXPECT_TRUE(std::ranges::includes(sorted(list_of(kept)), minimal));
  EXPECT_TRUE(std::ranges::includes(sorted(points), sorted(list_of(kept))));
  EXPECT_GT(kept.size(), minimal.size());
  EXPECT_LT(kept.size(), minimal.size() * 3 / 2);
}

TEST(ParetoFilter, IndexesTheMinimaOfAnyIntegers) {
  Budget budget(ample_limits());
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const std::size_t axes = random.between(2, 10);
    const PointList points = front_of_points(random, random.between(0, 900), axes, 40);
    // Stretching and moving an axis keeps its order.
    const auto scale = random.one_of<std::int32_t>({1, 100, 1600, 100'000'000});
    Rows<std::int32_t> rows(axes, budget);
    for (const Point& point : points) {
      std::transform(point.begin(), point.begin() + axes, rows.add().begin(),
                     [&](Coordinate cell) { return (cell - 20) * scale; });
    }
    PointList found;
    for (const NodeId i : ParetoFilter(axes, budget).find_indices(rows)) found.push_back(points[i]);
    ASSERT_TRUE(sorted(found) == plain::minima(points)) << seed;
  }
}

TEST(ParetoFilter, KeepsAllMinimaOfAnAxisWithVeryManyValues) {
  constexpr std::int32_t count = 140'000;
  Budget budget(ample_limits());
  Rows<std::int32_t> rows(2, budget);
  // Each odd point is dominated by the one before it.
  for (std::int32_t i = 0; i < count; ++i) rows.add(std::array{3 * i, -(i / 2)});
  Buffer<NodeId> kept = ParetoFilter(2, budget).find_indices(rows);
  std::ranges::sort(kept);
  ASSERT_EQ(kept.size(), count / 2);
  for (NodeId i = 0; i < kept.size(); ++i) ASSERT_EQ(kept[i], 2 * i);
}

TEST(ParetoFilter, IsCompleteWithinACancelledLoop) {
  Budget budget(ample_limits());
  Random random(1);
  const PointList points = front_of_points(random, 20000, 2, 1000);
  PointList found;
  within_a_loop([&](const auto& cancel) {
    cancel();
    found = fast_minima(points, 2, budget);
  });
  EXPECT_TRUE(found == plain::minima(points));
}

INSTANTIATE_TEST_SUITE_P(Targets, PointSets, all_targets(), target_name);

}  // namespace
}  // namespace lcsdd::test
