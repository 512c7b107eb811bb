// Single rungs and their triple tables, against brute force and plain layers.
#include <lcsdd/problems/lcs/ladder/triple_cache.hpp>

#include <gtest/gtest.h>
#include <tbb/task_arena.h>
#include <support/brute_force.hpp>
#include <support/budgets.hpp>
#include <support/cancellation.hpp>
#include <support/plain_points.hpp>
#include <support/random_instances.hpp>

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

  std::vector<TripleView> tables(Value target, Value floor) {
    return cache.prepare(subset, {.target = target, .floor = floor, .seconds = no_deadline});
  }
  RungResult compile(Steering steer, std::span<const TripleView> triples = {}) {
    return compile_rung(Projection(sequences, subset, budget),
                        {.steer = std::move(steer), .triples = triples}, budget);
  }
  /// With no target to prune by.
  std::vector<std::size_t> widths() {
    std::vector<std::size_t> seen;
    compile([&](Value /*depth*/, std::size_t width) {
      seen.push_back(width);
      return 1;
    });
    return seen;
  }

  Instance instance;
  Sequences sequences{instance.strings, instance.alphabet.size()};
  Budget budget;
  Subset subset;
  TripleCache cache{sequences, budget};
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

/// The widths of the exact diagram's layers, with no dominated node.
std::vector<std::size_t> plain_widths(const Instance& instance) {
  std::vector<std::size_t> widths;
  for (plain::PointList layer{plain::Point(instance.strings.size())}; !layer.empty();) {
    widths.push_back(layer.size());
    plain::PointList children;
    for (const plain::Point& parent : layer) {
      for (Symbol letter = 0; letter < instance.alphabet.size(); ++letter) {
        plain::Point child;
        for (const auto& string : instance.strings) {
          const auto match = std::find(string.begin() + parent[child.size()], string.end(), letter);
          if (match == string.end()) break;
          child.push_back(static_cast<Coordinate>(match - string.begin() + 1));
        }
        if (child.size() == parent.size()) children.push_back(child);
      }
    }
    layer = plain::minima(children);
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

TEST(TripleTable, HoldsTheMatchesThatBeginEachLengthDownToItsFloor) {
  for (int seed = 0; seed < 300; ++seed) {
    TopRung rung(random_instance(seed, {.min_strings = 4, .max_strings = 4}));
    const Value floor = 1 + seed % 7;
    const TripleTable& table = *rung.tables(floor, floor)[0].table;
    Strings strings = subset_of(rung.instance.strings, {0, 1, 2});
    BruteForce ahead(strings);
    std::vector<std::array<std::vector<std::size_t>, 3>> places(rung.sequences.letters);
    for (std::size_t string = 0; string < 3; ++string) {
      for (std::size_t at = 0; at < strings[string].size(); ++at) {
        places[strings[string][at]][string].push_back(at);
      }
      std::ranges::reverse(strings[string]);
    }
    BruteForce behind(strings);
    for (Symbol letter = 0; letter < places.size(); ++letter) {
      const auto& [a, b, c] = places[letter];
      for (std::size_t match = 0; match < a.size() * b.size() * c.size(); ++match) {
        const std::size_t i = match % a.size();
        const std::size_t j = match / a.size() % b.size();
        const std::size_t k = match / a.size() / b.size();
        const Value begins = 1 + ahead.after({a[i] + 1, b[j] + 1, c[k] + 1});
        const Value before = behind.after(
            {strings[0].size() - a[i], strings[1].size() - b[j], strings[2].size() - c[k]});
        for (Value length = 1; length <= begins + 1; ++length) {
          const bool held = std::ranges::any_of(table.corners(length, letter), [&](auto corner) {
            return i < corner[0] && j < corner[1] && k < corner[2];
          });
          if (length <= begins && before + length < floor) continue;
          ASSERT_EQ(held, length <= begins) << "seed " << seed << ", length " << length;
        }
      }
    }
  }
}

TEST(TripleTable, ChargesItsIndexToTheBudget) {
  Budget budget(limits_with_room(1000));
  TripleTable table(1000, 1, budget);
  const auto add_a_length = [&] {
    for (int letter = 0; letter < 1000; ++letter) table.add(Buffer<TripleTable::Corner>(budget));
  };
  EXPECT_EQ(stop_of(add_a_length), StopReason::memory);
}

TEST(TripleCache, KeepsTablesUntilTheTargetIsBelowTheirFloor) {
  TopRung rung(uniform_instance(1, 5, 30, 4));
  EXPECT_EQ(rung.tables(9, 7).size(), 10);
  const std::uint64_t nodes = rung.budget.nodes();
  std::ranges::reverse(rung.subset);
  EXPECT_EQ(rung.tables(7, 7).size(), 10);
  EXPECT_EQ(rung.budget.nodes(), nodes);
  for (const TripleView& view : rung.tables(6, 5)) EXPECT_EQ(view.table->floor(), 5);
}

TEST(TripleCache, PassesOnAStopRequest) {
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
      std::vector<TripleView> triples = rung.tables(target, random.between<Value>(1, target));
      ASSERT_EQ(triples.size(), triples_of(rung.subset.size()).size());
      expect_right(rung.compile(fixed(target), triples), target, optimum);
      std::erase_if(triples, [&](const TripleView&) { return random.one_in(2); });
      expect_right(rung.compile(fixed(target), triples), target, optimum);
      expect_right(rung.compile(fixed(target)), target, optimum);
    }
  });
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
    for (const TripleView& triple : rung.tables(1, 1)) {
      const Value length =
          brute_force_lcs(subset_of(strings, {triple.cells.begin(), triple.cells.end()}));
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
    expect_layers_on_two_threads(rung, plain_widths(instance));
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
    const std::vector<TripleView> triples = rung.tables(optimum, 1);
    stop_of([&] {
      expect_right(rung.compile(fixed(optimum), triples), optimum, optimum);
      table_counts.insert(triples.size());
    });
  }
  EXPECT_GE(table_counts.size(), 3);
}

}  // namespace
}  // namespace lcsdd::test
