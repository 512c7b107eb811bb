// Single rungs and their tables, against brute force and plain layers.
#include <lcsdd/problems/lcs/ladder/rung_reporter.hpp>
#include <lcsdd/problems/lcs/ladder/table_planner.hpp>

#include <gtest/gtest.h>
#include <tbb/task_arena.h>
#include <support/brute_force.hpp>
#include <support/budgets.hpp>
#include <support/cancellation.hpp>
#include <support/plain_points.hpp>
#include <support/random_instances.hpp>
#include <support/targets.hpp>

#include <limits>
#include <numeric>
#include <set>

namespace lcsdd::test {
namespace {

using namespace internal;
using namespace internal::lcs;

constexpr double no_deadline = std::numeric_limits<double>::infinity();

Steering fixed(Value target) {
  return [target](Value /*depth*/, std::size_t /*width*/) { return target; };
}

/// The top rung of an instance.
struct TopRung {
  explicit TopRung(Instance given, const Limits& limits = ample_limits())
      : instance(std::move(given)), budget(limits), subset(instance.strings.size()) {
    std::iota(subset.begin(), subset.end(), 0);
  }

  std::vector<TableView> tables(Value target, Value floor) {
    return cache.prepare(subset, {.target = target, .floor = floor, .seconds = no_deadline});
  }
  /// The triples, and a few sets of four and five strings with any scope that suits the target.
  std::vector<TableView> random_tables(Random& random, Value target) {
    cache.clear();
    tables(target, random.between<Value>(1, target));
    for (std::size_t count = random.between(1, 3); count > 0 && subset.size() > 4; --count) {
      const std::vector<Subset> sets =
          choices_of(sequences.indices(), subset.size() > 5 ? random.between(4, 5) : 4);
      EXPECT_TRUE(cache.add(
          {sets[random.between(0, sets.size() - 1)]},
          {.floor = random.between<Value>(1, target),
           .max_length = random.one_in(2) ? unbounded : random.between<Value>(1, target)}));
    }
    return cache.views(subset);
  }
  RungResult compile(Steering steer, std::span<const TableView> triples = {}) {
    return compile_rung(Projection(sequences, subset, budget),
                        {.steer = std::move(steer), .tables = triples}, budget);
  }
  /// By default with no target to prune by.
  std::vector<std::size_t> widths(Value target = 1, std::span<const TableView> filters = {}) {
    std::vector<std::size_t> seen;
    const auto note = [&](Value /*depth*/, std::size_t width) {
      return seen.push_back(width), target;
    };
    compile(note, filters);
    return seen;
  }

  Instance instance;
  Sequences sequences{instance.strings, instance.alphabet.size()};
  Budget budget;
  Subset subset;
  TableCache cache{sequences, budget};
};

void expect_right(const RungResult& result, Value target, Value optimum) {
  EXPECT_EQ(result.target, target);
  EXPECT_LE(result.depth, optimum);
  EXPECT_EQ(result.upper_bound(), std::max(optimum, target - 1)) << "target " << target;
}

/// Some have strings in a second block of cells, and some have letters beyond the first 64.
Instance small_instance(int seed) {
  Instance instance = random_instance(
      seed, {.min_strings = 3, .max_strings = seed % 8 == 0 ? 12U : 6U, .max_length = 16});
  if (seed % 16 > 1) return instance;
  for (auto& string : instance.strings) {
    for (Symbol& symbol : string) symbol = symbol / 2 + symbol % 2 * 64;
  }
  return instance_of(instance.strings, instance.alphabet.size() + 64);
}

/// The minimal children that `passes(child)` lets through, in ascending order.
template <class Passes>
plain::PointList plain_children(const plain::PointList& layer, const Instance& instance,
                                Passes passes) {
  plain::PointList children;
  for (const plain::Point& parent : layer) {
    for (Symbol letter = 0; letter < instance.alphabet.size(); ++letter) {
      plain::Point child;
      for (const auto& string : instance.strings) {
        const auto match = std::find(string.begin() + parent[child.size()], string.end(), letter);
        if (match == string.end()) break;
        child.push_back(static_cast<Coordinate>(match - string.begin() + 1));
      }
      if (child.size() == parent.size() && passes(child)) children.push_back(child);
    }
  }
  return plain::minima(children);
}

/// The widths of the exact diagram's layers, with no dominated node.
template <class Passes>
std::vector<std::size_t> plain_widths(const Instance& instance, Passes passes) {
  std::vector<std::size_t> widths;
  for (plain::PointList layer{plain::Point(instance.strings.size())}; !layer.empty();) {
    widths.push_back(layer.size());
    layer = plain_children(layer, instance, [&](const plain::Point& child) {
      return passes(child, static_cast<Value>(widths.size()));
    });
  }
  return widths;
}

/// Calls `check(rung, optimum, random)` on one thread, which is quicker for such small layers.
template <class Check>
void for_small_instances(int count, Check check) {
  tbb::task_arena(1).execute([&] {
    for (int seed = 0; seed < share_of(count) && !testing::Test::HasFailure(); ++seed) {
      SCOPED_TRACE(seed);
      TopRung rung(small_instance(seed));
      Random random(seed);
      check(rung, brute_force_lcs(rung.instance.strings), random);
    }
  });
}

class Rungs : public OnEachTarget {};

/// So a table that is wrong by one either way, in a rank or a length, changes some layer.
TEST_P(Rungs, KeepJustTheNodesThatCanReachTheTargetInTheStringsOfEachTable) {
  std::array<int, max_table_strings + 1> pruned_by{};
  for (int seed = 0; seed < share_of(200) && !HasFailure(); ++seed) {
    Random random(seed);
    TopRung rung(uniform_instance(seed, random.between(3, 7), random.between(8, 16),
                                  random.one_of({2, 3, 4, 6})));
    const Strings& strings = rung.instance.strings;
    const Value target = brute_force_lcs(strings) + random.between<Value>(0, 1);
    if (target == 0) continue;
    std::vector<TableView> tables = rung.random_tables(random, target);
    if (tables.empty()) {
      for (const Subset& pair : choices_of(rung.subset, 2))
        tables.push_back({nullptr, 2, {pair[0], pair[1]}});
    }
    std::vector<BruteForce> truths;
    for (const TableView& view : tables) {
      truths.emplace_back(
          subset_of(strings, {view.cells.begin(), view.cells.begin() + view.strings}));
    }
    const auto passes = [&](const plain::Point& child, Value depth) {
      for (std::size_t at = 0; at < tables.size(); ++at) {
        const auto& [table, count, cells] = tables[at];
        if (table && !table->scope().has(std::max(1, target - depth + 1))) continue;
        std::vector<std::size_t> passed;
        for (std::size_t place = 0; place < count; ++place) passed.push_back(child[cells[place]]);
        if (depth + truths[at].after(passed) < target) return ++pruned_by[count], false;
      }
      return true;
    };
    const std::vector<std::size_t> expected = plain_widths(rung.instance, passes);
    std::erase_if(tables, [](const TableView& view) { return view.table == nullptr; });
    EXPECT_EQ(rung.widths(target, tables), expected) << seed;
  }
  for (std::size_t count = 2; count <= max_table_strings; ++count)
    EXPECT_GT(pruned_by[count], 0) << count;
}

/// These layers are too sparse for grids of children, or have too many ranks.
TEST_P(Rungs, HaveThePlainLayersOfLongStringsAndLargeAlphabets) {
  for (const Instance& instance : {uniform_instance(1, 2, 900, 2), uniform_instance(2, 3, 200, 40),
                                   uniform_instance(3, 5, 45, 4), uniform_instance(4, 6, 60, 7)}) {
    EXPECT_EQ(TopRung(instance).widths(), plain_widths(instance, [](auto&&...) { return true; }));
  }
}

INSTANTIATE_TEST_SUITE_P(Targets, Rungs, all_targets(), target_name);

TEST(CornerTable, ChargesItsIndexToTheBudget) {
  Budget budget(limits_with_room(1000));
  CornerTable table(1000, {}, budget);
  const auto add_a_length = [&] {
    for (int letter = 0; letter < 1000; ++letter) table.add(Corners(budget));
  };
  EXPECT_EQ(stop_of(add_a_length), StopReason::memory);
}

TEST(TableCache, KeepsTablesUntilTheTargetIsBelowTheirFloor) {
  TopRung rung(uniform_instance(1, 5, 30, 4));
  EXPECT_EQ(rung.tables(9, 7).size(), 10);
  const std::uint64_t nodes = rung.budget.nodes();
  std::ranges::reverse(rung.subset);
  EXPECT_EQ(rung.tables(7, 7).size(), 10);
  EXPECT_EQ(rung.budget.nodes(), nodes);
  for (const TableView& view : rung.tables(6, 5)) EXPECT_EQ(view.table->scope().floor, 5);
}

TEST(TableCache, PassesOnAStopRequest) {
  std::stop_source source;
  Limits limits = ample_limits();
  limits.stop = source.get_token();
  TopRung rung(uniform_instance(1, 5, 30, 4), limits);
  source.request_stop();
  EXPECT_EQ(stop_of([&] { rung.tables(1, 1); }), StopReason::signal);
}

TEST(Rung, IsRightAtEveryTargetWithNoSomeOrAllTriples) {
  for_small_instances(2000, [](TopRung& rung, Value optimum, Random& random) {
    for (Value target = optimum + 2; target >= 1; --target) {
      // The cache has to find its tables in each new order of the strings.
      std::swap(rung.subset[0], rung.subset[random.between(0, rung.subset.size() - 1)]);
      std::vector<TableView> triples = rung.tables(target, random.between<Value>(1, target));
      ASSERT_EQ(triples.size(), triples_of(rung.subset.size()).size());
      expect_right(rung.compile(fixed(target), triples), target, optimum);
      std::erase_if(triples, [&](const TableView&) { return random.one_in(2); });
      expect_right(rung.compile(fixed(target), triples), target, optimum);
      expect_right(rung.compile(fixed(target)), target, optimum);
    }
  });
}

TEST(Rung, IsRightWithTablesOfFourAndFiveStringsAtAnyWidth) {
  for_small_instances(1500, [](TopRung& rung, Value optimum, Random& random) {
    const Value target = std::max(1, optimum + 1 - random.between<Value>(0, 2));
    std::swap(rung.subset[0], rung.subset[random.between(0, rung.subset.size() - 1)]);
    const std::vector<TableView> tables = rung.random_tables(random, target);
    for (const std::size_t width : {1, 2, 1000}) {
      const RungResult result =
          compile_rung(Projection(rung.sequences, rung.subset, rung.budget),
                       {.tables = tables, .splits = true, .width = width}, rung.budget, target);
      EXPECT_EQ(result.upper_bound(), std::max(optimum, target - 1));
    }
  });
}

/// It is told that each layer takes a second, or no time.
TEST(TablePlanner, BuildsLargerTablesOnlyForLayersThatTakeLong) {
  const Instance instance = uniform_instance(1, 7, 100, 4);
  const Value optimum = TopRung(instance).compile(fixed(30)).depth;
  ASSERT_GE(optimum, 30);
  std::array<std::size_t, 2> nodes{};
  for (const int layer_seconds : {0, 1}) {
    TopRung rung(instance);
    RungTables tables(rung.sequences, rung.subset, optimum - 4, rung.budget);
    RungOptions options = filtered_by(tables.planner, {});
    options.more_tables = [&](RungProgress progress) {
      nodes[layer_seconds] += progress.layer.count;
      progress.layer_seconds = progress.seconds_so_far = layer_seconds;
      return tables.planner.plan(progress);
    };
    EXPECT_EQ(compile_rung(tables.projection, options, rung.budget, optimum - 4).depth, optimum);
    const std::span<const TableView> built = tables.planner.tables();
    EXPECT_EQ(std::ranges::max(built, {}, &TableView::strings).strings, layer_seconds == 0 ? 3 : 5);
  }
  EXPECT_LT(nodes[1], nodes[0]);
}

TEST(RungForecast, GrowsBeforeTheWidestLayerAndNotAfterIt) {
  const auto at = [](Value depth) { return forecast_of({{nullptr, 1000}, depth, 100, 2.0}, 8); };
  EXPECT_GT(at(20).widest, 3000);
  EXPECT_EQ(at(50).widest, 1000);
  EXPECT_GT(at(20).seconds, at(50).seconds);
  EXPECT_EQ(at(100).seconds, 2.0);
}

TEST(Rung, IsRightForTheHighestOfChangingTargets) {
  for_small_instances(1000, [](TopRung& rung, Value optimum, Random& random) {
    const auto first = random.between<Value>(1, optimum + 1);
    Value highest = first;
    const auto steer = [&](Value depth, std::size_t /*width*/) {
      if (depth == 0) return first;
      const Value target = random.one_in(30) ? unbounded : random.between<Value>(1, optimum + 2);
      highest = std::max(highest, target);
      return target;
    };
    const RungResult result = rung.compile(steer, rung.tables(first, first));
    expect_right(result, highest, optimum);
  });
}

TEST(Rung, EndsAtTheRootIfAPairOrTripleFallsShortOfTheTarget) {
  for_small_instances(300, [](TopRung& rung, Value /*optimum*/, Random& /*random*/) {
    const Strings& strings = rung.instance.strings;
    EXPECT_EQ(rung.compile(fixed(plain::pair_length(strings[0], strings[1]) + 1)).depth, 0);
    for (const TableView& triple : rung.tables(1, 1)) {
      const Value length =
          brute_force_lcs(subset_of(strings, {triple.cells.begin(), triple.cells.begin() + 3}));
      EXPECT_EQ(rung.compile(fixed(length + 1), {&triple, 1}).depth, 0);
    }
  });
}

void expect_layers_on_two_threads(TopRung& rung, const std::vector<std::size_t>& widths) {
  const auto optimum = static_cast<Value>(widths.size() - 1);
  tbb::task_arena(2).execute([&] {
    EXPECT_EQ(rung.widths(), widths);
    for (const Value target : {optimum + 1, optimum, optimum - 3}) {
      expect_right(rung.compile(fixed(target), rung.tables(target, target)), target, optimum);
    }
  });
}

TEST(Rung, HasThePlainLayersOfMidSizedInstances) {
  for (const Instance& instance : {uniform_instance(1, 3, 150, 4), uniform_instance(2, 4, 70, 4),
                                   uniform_instance(3, 6, 110, 20), uniform_instance(4, 10, 40, 3),
                                   uniform_instance(5, 18, 30, 2)}) {
    TopRung rung(instance);
    expect_layers_on_two_threads(rung, plain_widths(instance, [](auto&&...) { return true; }));
  }
}

TEST(Rung, HasTheSameWideLayersInAnotherOrderOfTheStrings) {
  TopRung rung(uniform_instance(1, 6, 130, 4));
  const std::vector<std::size_t> widths = rung.widths();
  ASSERT_GT(std::ranges::max(widths), 20000);
  std::ranges::reverse(rung.subset);
  expect_layers_on_two_threads(rung, widths);
}

TEST(Rung, ReachesTheHighestRanks) {
  std::vector<Symbol> run(Occurrences::max_length, 2);
  std::fill_n(run.rbegin(), Occurrences::max_count + 1, 0);
  EXPECT_FALSE(fits_a_rung(run));
  run[run.size() - 3] = 1;
  ASSERT_TRUE(fits_a_rung(run));
  TopRung rung(instance_of({run, {1, 0, 0, 0}, {0, 1, 0, 1, 0}, {1, 1, 0, 0}}, 3));
  for (const Value target : {4, 3, 1}) {
    expect_right(rung.compile(fixed(target), rung.tables(target, target)), target, 3);
  }
}

TEST(Rung, IsCompleteWithinACancelledLoop) {
  TopRung rung(uniform_instance(2, 4, 70, 4));
  const Value optimum = rung.compile(fixed(1)).depth;
  RungResult result;
  within_a_loop([&](const auto& cancel) {
    result = rung.compile([&](Value depth, std::size_t /*width*/) {
      cancel();
      return depth > optimum ? unbounded : 1;
    });
  });
  expect_right(result, 1, optimum);
}

TEST(Rung, IsRightWithTheTablesThatFitTheMemory) {
  const Instance instance = uniform_instance(1, 5, 40, 4);
  const Value optimum = TopRung(instance).compile(fixed(1)).depth;
  std::set<std::size_t> table_counts;
  for (std::size_t room = 0; room < 1 << 20; room += 500 + room / 20) {
    TopRung rung(instance, limits_with_room(room));
    const std::vector<TableView> triples = rung.tables(optimum, 1);
    stop_of([&] {
      expect_right(rung.compile(fixed(optimum), triples), optimum, optimum);
      table_counts.insert(triples.size());
    });
  }
  EXPECT_GE(table_counts.size(), 3);
}

}  // namespace
}  // namespace lcsdd::test
