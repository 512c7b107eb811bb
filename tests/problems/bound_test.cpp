// The entry point, with the root bounds and the relaxed diagrams of all the strings.
#include <lcsdd/io/read.hpp>
#include <lcsdd/problems/bound.hpp>

#include <gtest/gtest.h>
#include <support/brute_force.hpp>
#include <support/budgets.hpp>
#include <support/plain_kernels.hpp>
#include <support/random_instances.hpp>
#include <support/valid_result.hpp>

#include <cmath>
#include <cstdlib>
#include <set>
#include <stdexcept>

namespace lcsdd::test {
namespace {

constexpr BoundMethod diagram_methods[] = {BoundMethod::top_down, BoundMethod::astar};
constexpr BoundMethod methods[] = {BoundMethod::root, BoundMethod::top_down, BoundMethod::astar};

BoundOptions options_for(BoundMethod method, std::optional<std::size_t> limit = {}) {
  return {.method = method, .width = limit, .open_limit = limit, .limits = ample_limits()};
}

void expect_valid_at_all_widths(const Instance& instance, Value optimum) {
  for (const BoundMethod method : diagram_methods) {
    for (const std::size_t limit : {1, 2, 7}) {
      expect_valid(bound(instance, options_for(method, limit)), optimum);
    }
    const Result exact = bound(instance, options_for(method));
    EXPECT_EQ(exact.upper_bound, optimum);
    EXPECT_EQ(exact.diagram_bound, optimum);
    EXPECT_TRUE(exact.tight);
    EXPECT_EQ(exact.stopped_by, std::nullopt);
  }
}

TEST(Bound, IsNeverBelowTheOptimumAndMeetsItWithNoLimit) {
  for (int seed = 0; seed < 500 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = random_instance(seed);
    expect_valid_at_all_widths(instance, brute_force_lcs(instance.strings));
  }
}

TEST(Bound, AndItsWitnessHoldUnderRandomOptions) {
  Random random(1);
  for (int seed = 0; seed < 3000 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = random_instance(seed, {.max_length = 18});
    BoundOptions options = options_for(methods[seed % 3], random.between(1, 4));
    options.labeling = random.one_in(2) ? Labeling::fixed : Labeling::dynamic;
    options.patience = random.between(1, 5);
    options.complete = random.one_in(2);
    options.limits.threads = random.one_in(10) ? 2 : 1;
    const Result result = bound(instance, options);
    expect_valid(result, brute_force_lcs(instance.strings));
    if (result.witness.empty()) continue;
    EXPECT_LE(brute_force_lcs(subset_of(instance.strings, result.witness)), result.upper_bound);
  }
}

TEST(Bound, AtTheRootIsAtMostEveryPairsAndTightForTwoStrings) {
  for (int seed = 0; seed < 300 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = random_instance(seed, {.max_length = 80});
    const Result result = bound(instance, options_for(BoundMethod::root));
    for (const auto& a : instance.strings) {
      for (const auto& b : instance.strings) EXPECT_LE(result.root_bound, plain::pair_length(a, b));
    }
    if (instance.strings.size() > 2) continue;
    expect_valid(result, plain::pair_length(instance.strings.front(), instance.strings.back()));
    EXPECT_TRUE(result.tight);
  }
}

TEST(Bound, IsZeroWithNoAlphabet) { expect_valid_at_all_widths(instance_of({{}, {}, {}}, 0), 0); }

TEST(Bound, ReachesTheLastSymbolWherePositionsOutgrow16Bits) {
  for (const std::size_t length : {65534, 65535, 65536}) {
    std::vector<Symbol> string(length, 0);
    string[length - 2] = 1;
    string[length - 1] = 2;
    expect_valid_at_all_widths(instance_of({{2, 0, 1, 2}, string, {0, 2, 1, 2, 0}}, 3), 3);
  }
}

TEST(Bound, HoldsWherePruningRulesCanBeWrongTogether) {
  const Source source{"trap", "GCAGTCGACCGCCT\nGGCAGTTTAGGCG\nTCTCTTATACGGTGGCGC\n"};
  const Instance instance = parse_instance({source}).instance;
  EXPECT_EQ(brute_force_lcs(instance.strings), 7);
  expect_valid_at_all_widths(instance, 7);
}

TEST(Bound, HoldsOnPublicStringsOfUnequalLengths) {
  const char* root = std::getenv("LCSDD_INSTANCES");
  if (root == nullptr || *root == '\0') GTEST_SKIP() << "LCSDD_INSTANCES is not set";
  const Input input = read_instance({std::string(root) + "/Abstract/neg_12_3_1.txt"});
  for (const BoundMethod method : methods) {
    expect_valid(bound(input.instance, options_for(method, 2)), 203);
  }
  EXPECT_EQ(bound(input.instance, options_for(BoundMethod::astar)).upper_bound, 203);
}

class StoppedBound : public testing::Test {
 protected:
  const Instance instance = uniform_instance(1, 4, 40, 4);
  const Value optimum = brute_force_lcs(instance.strings);
};

TEST_F(StoppedBound, IsValidWithNoTime) {
  for (const BoundMethod method : methods) {
    BoundOptions options = options_for(method);
    options.limits.seconds = 0;
    const Result result = bound(instance, options);
    expect_valid(result, optimum);
    EXPECT_EQ(result.stopped_by, StopReason::time);
    EXPECT_EQ(result.diagram_bound, std::nullopt);
  }
}

TEST_F(StoppedBound, IsValidAfterARequestAtAnyImprovement) {
  for (const BoundMethod method : diagram_methods) {
    const std::size_t improvements = bound(instance, options_for(method)).trace.size();
    for (std::size_t last = 1; last <= improvements; ++last) {
      std::stop_source source;
      std::size_t seen = 0;
      BoundOptions options = options_for(method);
      options.limits.stop = source.get_token();
      options.on_progress = [&](const Improvement&) {
        if (++seen == last) source.request_stop();
      };
      const Result result = bound(instance, options);
      expect_valid(result, optimum);
      EXPECT_EQ(result.trace.size(), seen);
      // A late request can come too near the end to be noticed.
      EXPECT_TRUE(result.stopped_by == StopReason::signal || (last > 2 && result.tight));
    }
  }
}

TEST_F(StoppedBound, IsValidUnderAnyMemoryLimit) {
  for (const BoundMethod method : diagram_methods) {
    std::set<Value> stopped_bounds;
    for (std::size_t room = 0; !HasFailure(); room += 32 + room / 100) {
      BoundOptions options = options_for(method);
      options.limits = limits_with_room(room);
      const Result result = bound(instance, options);
      expect_valid(result, optimum);
      if (result.diagram_bound) break;
      EXPECT_EQ(result.stopped_by, StopReason::memory);
      stopped_bounds.insert(result.upper_bound);
    }
    EXPECT_GE(stopped_bounds.size(), 3);
  }
}

TEST(Bound, LeavesOutPairTablesThatDoNotFit) {
  // The tables would take 4 MB each. Nearly equal strings keep the diagram small.
  Instance instance = uniform_instance(1, 1, 4000, 4);
  instance.strings.resize(4, instance.strings[0]);
  instance.strings[2].pop_back();
  BoundOptions options = options_for(BoundMethod::astar, 1);
  options.limits = limits_with_room(11 << 20);
  const Result result = bound(instance, options);
  EXPECT_EQ(result.stopped_by, std::nullopt);
  EXPECT_EQ(result.diagram_bound, 3999);
}

TEST(Bound, RefusesInvalidInstances) {
  EXPECT_THROW(bound({}), std::invalid_argument);
  EXPECT_THROW(bound(instance_of({{0, 2}}, 2)), std::invalid_argument);
}

TEST(Bound, RefusesOptionsOutOfRange) {
  const std::vector<BoundOptions> invalid{{.width = 0},
                                          {.open_limit = 0},
                                          {.patience = 0},
                                          {.subset_size = 1},
                                          {.limits = {.seconds = -1}},
                                          {.limits = {.seconds = std::nan("")}},
                                          {.limits = {.threads = 0}}};
  for (const BoundOptions& options : invalid) {
    EXPECT_THROW(bound(instance_of({{0, 1}}, 2), options), std::invalid_argument);
  }
}

}  // namespace
}  // namespace lcsdd::test
