// The diagrams of the LCS model, against brute force.
#include <lcsdd/problems/common/string_model.hpp>

#include <gtest/gtest.h>
#include <support/brute_force.hpp>
#include <support/diagram_checks.hpp>
#include <support/random_instances.hpp>

namespace lcsdd::test {
namespace {

/// Gives `check` a checker for a model with the tables that a memory limit might have left.
template <class Cell, class Check>
void check_model(const Instance& instance, bool with_counts, bool with_pairs, Check check) {
  const Strings& strings = instance.strings;
  const std::size_t letters = instance.alphabet.size();
  Budget budget(ample_limits());
  std::vector<Rows<Cell>> rows;
  std::vector<PairTable> pairs;
  ModelTables<Cell> tables{{strings, letters}};
  for (std::size_t string = strings.size(); with_pairs && string-- > 1;) {
    pairs.emplace_back(strings[string / 2], strings[string], letters, budget);
    tables.pairs.push_back(pairs.back().view(string / 2, string));
  }
  for (const auto& string : strings) {
    tables.next.push_back(
        rows.emplace_back(next_occurrences<Cell>(string, letters, budget)).data());
    if (!with_counts) continue;
    tables.counts.push_back(rows.emplace_back(suffix_counts<Cell>(string, letters, budget)).data());
  }

  const StringModel<Cell> model(tables);
  BruteForce brute_force(strings);
  Checker<StringModel<Cell>> checker(model, [&](std::span<const Cell> state) {
    return brute_force.after({state.begin(), state.begin() + strings.size()});
  });
  check(checker);
}

/// The seed's low bits choose the tables and the size of a cell.
template <class Check>
void for_models(int count, const InstanceShape& shape, Check check) {
  for (int seed = 0; seed < count && !testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = random_instance(seed, shape);
    if (seed & 4) {
      check_model<std::uint32_t>(instance, seed & 1, seed & 2, check);
    } else {
      check_model<std::uint16_t>(instance, seed & 1, seed & 2, check);
    }
  }
}

constexpr InstanceShape longer{.min_strings = 3, .max_strings = 4, .max_length = 32};
constexpr InstanceShape many{.min_strings = 7, .max_strings = 20, .max_length = 16};

TEST(LcsDiagrams, GiveTheOptimumWithNoLimit) {
  const auto check = [](auto& checker) {
    checker.expect_valid_state_bounds();
    for (const Setting& setting : exact_settings()) checker.expect_exact(setting);
  };
  for_models(3000, {}, check);
  for_models(100, longer, check);
  for_models(100, many, check);
}

TEST(LcsDiagrams, LoseNoOptimumByMerging) {
  int loose = 0;
  const auto check = [&](auto& checker) {
    for (const Setting& setting : relaxed_settings()) loose += checker.expect_relaxed(setting);
  };
  for_models(share_of(2000), {}, check);
  for_models(share_of(100), longer, check);
  for_models(share_of(100), many, check);
  EXPECT_GT(loose, share_of(2000));
}

TEST(LcsDiagrams, KeepOnlySolutionsWhenRestricted) {
  for_models(1000, {}, [](auto& checker) {
    for (const std::size_t width : {1, 2, 5}) checker.expect_restricted({.width = width}, false);
    checker.expect_restricted({.width = 10000}, true);
  });
}

TEST(LcsDiagrams, HaveABoundAndACutsetWhereverMemoryRunsOut) {
  int stops = 0;
  for_models(16, {.min_strings = 3, .max_length = 18, .max_letters = 4}, [&](auto& checker) {
    stops += checker.expect_valid_at_memory_stops(TopDownOptions{.width = 3});
    stops += checker.expect_valid_at_memory_stops(AStarOptions{.open_limit = 2, .patience = 1});
  });
  EXPECT_GT(stops, 1000);
}

TEST(LcsDiagrams, HaveABoundAndACutsetAfterAStopRequest) {
  for (const Setting& setting : {Setting{TopDownOptions{.width = 4}}, {AStarOptions{3, 2, true}}}) {
    int stops = 0;
    for_models(40, longer, [&](auto& checker) {
      for (int falls = 1; falls <= 4; ++falls) {
        stops += checker.expect_valid_at_request(setting, falls) == StopReason::signal;
      }
    });
    EXPECT_GT(stops, 20);
  }
}

}  // namespace
}  // namespace lcsdd::test
