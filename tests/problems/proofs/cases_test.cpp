// Proofs on instances that have misled solvers, under tight memory, and beyond brute force.
#include <lcsdd/bounds/pair_tables.hpp>
#include <lcsdd/io/read.hpp>
#include <lcsdd/problems/solve.hpp>

#include <gtest/gtest.h>
#include <support/brute_force.hpp>
#include <support/budgets.hpp>
#include <support/random_instances.hpp>

#include <cstdlib>
#include <string>

namespace lcsdd::test {
namespace {

using enum SolveMethod;

constexpr std::array exact_methods{automatic,  branch_and_bound, astar,
                                   astar_beam, astar_columns,    pack};

Instance spelled(const std::vector<std::string>& texts) {
  Strings strings;
  for (const std::string& text : texts) {
    auto& string = strings.emplace_back();
    for (const char letter : text) string.push_back(letter - 'A');
  }
  return instance_of(strings, 26);
}

void expect_proved(const Instance& instance, const SolveOptions& options, Value optimum) {
  const Result result = solve(instance, options);
  EXPECT_FALSE(result.stopped_by);
  EXPECT_EQ(result.upper_bound, optimum);
  EXPECT_EQ(static_cast<Value>(result.solution.value().size()), optimum);
  EXPECT_TRUE(is_common(*result.solution, instance.strings));
}

/// Calls `check` with branch-and-bound under each combination of rules.
template <class Check>
void for_all_rules(std::size_t width, Check check) {
  for (const auto relaxation : {Relaxation::automatic, Relaxation::astar, Relaxation::top_down}) {
    for (unsigned rules = 0; rules < 64; ++rules) {
      SCOPED_TRACE(rules);
      const auto is_on = [&](int rule) { return (rules >> rule & 1) != 0; };
      SolveOptions options{
          .method = branch_and_bound,
          .width = width,
          .limits = ample_limits(),
          .branching = {.relaxation = relaxation,
                        .open_limit = width,
                        .patience = 1,
                        .cutset = is_on(0) ? Cutset::frontier : Cutset::last_exact_layer,
                        .rough_bounds = is_on(1),
                        .local_bounds = is_on(2),
                        .dominance = is_on(3),
                        .cache = is_on(4)}};
      options.limits.threads = is_on(5) ? 2 : 1;
      check(options);
    }
  }
}

/// At width 2, dominance, a cache and local bounds together have "proved" 6 for these. At widths of
/// 1 and 2 a subproblem's cutset is also often the subproblem itself.
TEST(Traps, RulesThatAreSoundAloneAreSoundTogether) {
  const Instance instance = spelled({"GCAGTCGACCGCCT", "GGCAGTTTAGGCG", "TCTCTTATACGGTGGCGC"});
  ASSERT_EQ(brute_force_lcs(instance.strings), 7);
  for (const std::size_t width : {1, 2, 3}) {
    for_all_rules(width, [&](const SolveOptions& options) { expect_proved(instance, options, 7); });
  }
}

TEST(Traps, EachCombinationOfRulesFindsWhatGreedMisses) {
  int instances = 0;
  for (std::uint64_t seed = 0; instances < 6; ++seed) {
    const Instance instance = random_instance(seed, {.min_strings = 3, .max_length = 18});
    const Value optimum = brute_force_lcs(instance.strings);
    if (std::ssize(*solve(instance, {.method = greedy}).solution) == optimum) continue;
    for_all_rules(1 + instances++ % 2,
                  [&](const SolveOptions& options) { expect_proved(instance, options, optimum); });
  }
}

/// KP-MLCS reports 178 for these three strings.
TEST(Traps, UnequalLengthsOfARealInstance) {
  const char* folder = std::getenv("LCSDD_INSTANCES");
  if (folder == nullptr) GTEST_SKIP() << "LCSDD_INSTANCES is not set";
  const Instance instance =
      read_instance({std::string(folder) + "/Abstract/neg_12_3_1.txt"}).instance;
  for (const SolveMethod method : {automatic, branch_and_bound, astar}) {
    expect_proved(instance, {.method = method, .limits = ample_limits()}, 203);
  }
}

TEST(Proofs, AgreeOnInstancesBeyondBruteForce) {
  for (const Instance& instance : {uniform_instance(1, 5, 70, 4), uniform_instance(2, 70, 45, 4),
                                   uniform_instance(3, 10, 80, 12)}) {
    const Value optimum =
        bound(instance,
              {.method = BoundMethod::top_down, .width = std::nullopt, .limits = ample_limits()})
            .upper_bound;
    for (const SolveMethod method : exact_methods) {
      SolveOptions options{.method = method, .width = 20, .limits = ample_limits()};
      options.limits.threads = 2;
      expect_proved(instance, options, optimum);
    }
  }
}

TEST(Proofs, GoOnInBatchesWhereAStarRunsOutOfMemory) {
  // So little memory may leave only the depth-first search, which must be quick too.
  const Instance instance = uniform_instance(4, 6, 62, 4);
  const Value optimum = solve(instance, {.limits = ample_limits()}).upper_bound;
  SolveOptions options{.method = astar, .limits = limits_with_room(500'000)};
  options.limits.threads = 2;
  EXPECT_EQ(solve(instance, options).stopped_by, StopReason::memory);
  for (const SolveMethod method : {automatic, branch_and_bound}) {
    options.method = method;
    expect_proved(instance, options, optimum);
  }
}

TEST(Proofs, TakeTwoLongStringsInLinearSpace) {
  for (const std::size_t letters : {4, 3000}) {
    const Instance instance = uniform_instance(5, 2, 20000, letters);
    internal::Budget budget(ample_limits());
    // This table takes 100 MB, and a bit for each of many letters and places 30 MB.
    const internal::PairTable table(instance.strings[0], instance.strings[1], letters, budget);
    expect_proved(instance, {.limits = limits_with_room(10'000'000)}, table.length());
  }
}

TEST(Proofs, TakeStringsTooLongForNarrowCells) {
  Instance instance = uniform_instance(6, 3, 40, 4);
  const Value optimum = brute_force_lcs(instance.strings);
  const std::string count = solve(instance, {.all = 0}).optima.value().count;
  instance.strings[1].insert(instance.strings[1].begin() + 20, 70000, 4);
  instance.alphabet.emplace_back("4");
  for (const SolveMethod method : exact_methods) {
    const SolveOptions options{.method = method, .width = 2, .limits = ample_limits(), .all = 0};
    expect_proved(instance, options, optimum);
    EXPECT_EQ(solve(instance, options).optima.value().count, count);
  }
}

/// Each pair of letters stands in the other order in the second string, so either can be taken.
TEST(AllOptima, AreCountedBeyondAnyMachineWord) {
  for (const std::size_t copies : {1, 2}) {
    Strings strings(1 + copies);
    for (Symbol letter = 0; letter < 260; ++letter) {
      for (auto& string : strings) string.push_back(&string == &strings[0] ? letter : letter ^ 1);
    }
    const Result result = solve(instance_of(strings, 260), {.limits = ample_limits(), .all = 3});
    EXPECT_EQ(result.optima.value().count, "1361129467683753853853498429727072845824");  // 2^130
    ASSERT_EQ(result.optima->solutions.size(), 3U);
    EXPECT_EQ(result.optima->solutions[0].back(), 258U);
    EXPECT_EQ(result.optima->solutions[1].back(), 259U);
  }
}

/// DE ends where BE does in two strings and later in the third, and yet both go on to an optimum.
TEST(AllOptima, LeaveOutTheWitnessesWordsThatOtherStringsLack) {
  std::vector<std::string> texts{"ABCDEF", "BADCFE"};
  for (const char* text : {"ZABCDEFZ", "ZZACDEFZZ", "ZBZAZDZCZEZ", "ABABCDCDEFEF"}) {
    texts.emplace_back(text);
  }
  const Result result = solve(spelled(texts), {.all = 10});
  EXPECT_LT(result.witness.size(), texts.size());
  EXPECT_EQ(result.optima.value().solutions, (Strings{{0, 2, 4}, {0, 3, 4}}));
}

TEST(AllOptima, IncludeThoseThroughDominatedNodes) {
  const Result result = solve(spelled({"BDAEC", "DBEAC", "BEDAEC"}), {.all = 10});
  EXPECT_EQ(result.optima.value().solutions, (Strings{{1, 0, 2}, {1, 4, 2}, {3, 0, 2}, {3, 4, 2}}));
}

}  // namespace
}  // namespace lcsdd::test
