// Alphabets too large for a table of every position and letter.
#include <lcsdd/problems/diagram.hpp>
#include <lcsdd/problems/solve.hpp>

#include <gtest/gtest.h>
#include <support/brute_force.hpp>
#include <support/budgets.hpp>
#include <support/random_instances.hpp>

namespace lcsdd::test {
namespace {

constexpr std::size_t many_letters = 60000;

/// A small instance's letters, spread over a large alphabet, among letters that one string has.
Instance with_rare_letters(std::uint64_t seed) {
  Random random(seed);
  Strings strings = uniform_instance(seed, 3, 14, 4).strings;
  for (std::size_t at = 0; at < strings.size(); ++at) {
    auto& string = strings[at];
    for (Symbol& symbol : string) symbol = 1000 * symbol + 7;
    for (int rare = 0; rare < 5; ++rare) {
      string.insert(string.begin() + random.between<int>(0, 14), 5000 + rare + (at == 2 ? 9 : 0));
    }
  }
  return instance_of(std::move(strings), many_letters);
}

Limits limits_for_no_table() { return limits_with_room(many_letters * 200); }

TEST(Engines, DroppedLettersChangeNoResult) {
  for (std::uint64_t seed = 0; seed < 5; ++seed) {
    const Instance instance = with_rare_letters(seed);
    const Strings optima = BruteForce(instance.strings).optima_after({0, 0, 0});
    const Result result = solve(instance, {.limits = ample_limits(), .all = 1000});
    EXPECT_EQ(result.optima.value().solutions, optima);
    EXPECT_EQ(std::ranges::count(optima, result.solution), 1);
    // The first two strings share rare letters, so they prove less than they seem to without them.
    const Result root = bound(instance, {.method = BoundMethod::root, .limits = ample_limits()});
    EXPECT_GE(root.upper_bound, result.upper_bound);
    EXPECT_TRUE(root.witness.empty());
  }
}

TEST(Engines, ADiagramIsCompiledWithNoRoomForTables) {
  for (std::uint64_t seed = 0; seed < 5; ++seed) {
    const Instance instance = with_rare_letters(seed);
    const CompiledDiagram compiled =
        diagram(instance, {.method = DiagramMethod::exact, .limits = limits_for_no_table()});
    EXPECT_TRUE(compiled.complete);
    EXPECT_TRUE(compiled.details.empty());
    EXPECT_EQ(compiled.bound, brute_force_lcs(instance.strings));
  }
}

TEST(Engines, WithoutTablesOrTimeTheSolutionRepeatsASymbol) {
  const Instance instance = instance_of(Strings(3, Random(1).string(200000, 4)), 4);
  Limits limits = limits_with_room(6 << 20);
  limits.seconds = 0;
  EXPECT_GE(solve(instance, {.limits = limits}).solution->size(), 50000);
}

TEST(Engines, ThousandsOfSharedLettersAreSolvedInLinearSpace) {
  // Each string has every letter, and swaps two neighbours of its own.
  constexpr Symbol letters = 3000;
  Strings strings(3);
  for (std::size_t at = 0; at < strings.size(); ++at) {
    for (Symbol letter = 0; letter < letters; ++letter) strings[at].push_back(letter);
    std::swap(strings[at][100 * at], strings[at][100 * at + 1]);
  }
  const Instance instance = instance_of(strings, letters);
  const Limits limits = limits_with_room(20 << 20);
  for (const SolveMethod method : {SolveMethod::automatic, SolveMethod::astar}) {
    const Result result = solve(instance, {.method = method, .limits = limits});
    EXPECT_EQ(result.solution->size(), letters - 3);
    EXPECT_EQ(result.upper_bound, letters - 3);
  }
  const Result beam = solve(
      instance,
      {.method = SolveMethod::beam, .width = 2, .guide = BeamGuide::gmpsum, .limits = limits});
  EXPECT_EQ(beam.solution->size(), letters - 3);
  EXPECT_EQ(beam.warnings.size(), 1);
  EXPECT_EQ(bound(instance, {.method = BoundMethod::top_down, .limits = limits}).upper_bound,
            letters - 3);
}

}  // namespace
}  // namespace lcsdd::test
