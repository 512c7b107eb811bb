// Leader passes, against brute force and against a plain version.
#include <lcsdd/problems/bound.hpp>
#include <lcsdd/problems/lcs/leader/pass.hpp>
#include <lcsdd/problems/solve.hpp>

#include <gtest/gtest.h>
#include <support/brute_force.hpp>
#include <support/random_options.hpp>
#include <support/valid_result.hpp>

#include <memory>

namespace lcsdd::test {
namespace {

using namespace internal;
using namespace internal::lcs;

template <class Cell>
struct LabelledReading {
  LabelledReading(const Instance& instance, Direction direction, const Word& solution,
                  bool has_table, Budget& budget)
      : reading({instance.strings, instance.alphabet.size()}, direction, budget),
        labels(reading.sequences, oriented(solution, direction), has_table, budget) {}

  Reading<Cell> reading;
  LeaderLabels labels;
};

WidthRule fixed_width(std::size_t width) {
  return [width](const LayerNews& /*layer*/) { return width; };
}

/// Alternates passes under random rules, from a part of an optimal solution and for rising targets.
/// @returns how many of their bounds were above the optimum and the target.
template <class Cell>
int check_passes(Random& random, const Instance& instance, Word solution) {
  const auto optimum = static_cast<Value>(solution.size());
  const std::size_t spoiling = random.one_of({1, 3, 1000});
  std::erase_if(solution, [&](Symbol /*symbol*/) { return random.one_in(spoiling); });
  Limits limits = ample_limits();
  limits.threads = random.between<int>(1, 2);
  Budget budget(limits);
  int loose = 0;
  const auto work = [&] {
    std::unique_ptr<Completions<Cell>> opposite;
    Value target = std::max(1, optimum - random.between<Value>(0, 3));
    Value bound = unbounded;
    for (std::size_t pass = random.between(0, 1); pass < 4 && bound >= target; ++pass) {
      const Direction direction = pass % 2 == 0 ? Direction::forward : Direction::backward;
      const LabelledReading<Cell> side(instance, direction, solution, !random.one_in(4), budget);
      auto record = std::make_unique<Completions<Cell>>(instance.strings.size(), target,
                                                        random.one_of({0, 3000, 1 << 24}), budget);
      const bool is_exact = optimum < 20 && random.one_in(8);
      const PassResult<Cell> result =
          compile_pass<Cell>(side.reading, side.labels,
                             {.target = target,
                              .bound = bound,
                              .width = fixed_width(is_exact ? SIZE_MAX : draw_width(random)),
                              .dominance = is_exact || !random.one_in(3),
                              .opposite = random.one_in(4) ? nullptr : opposite.get(),
                              .record = record.get(),
                              .pair_cells_per_node = random.one_of({0.0, 1e9})},
                             budget);
      bound = result.bound;
      EXPECT_GE(bound, optimum);
      EXPECT_TRUE(is_common(oriented(result.word, direction), instance.strings));
      if (is_exact && target <= optimum) {
        EXPECT_EQ(std::pair(bound, static_cast<Value>(result.word.size())),
                  std::pair(optimum, optimum));
      }
      loose += bound > std::max(optimum, target - 1) ? 1 : 0;
      opposite = std::move(record);
      target += random.between<Value>(0, 1);
    }
  };
  EXPECT_EQ(budget.run(work), std::nullopt);
  return loose;
}

int check_passes_with_any_cell(Random& random, const Instance& instance, const Word& solution) {
  return random.one_in(3) ? check_passes<std::uint32_t>(random, instance, solution)
                          : check_passes<std::uint16_t>(random, instance, solution);
}

TEST(LeaderTester, PassesAgreeWithBruteForce) {
  int loose = 0;
  run_tester([&](Random& random) {
    const auto shape = random.one_of<InstanceShape>(
        {{},
         {.min_strings = 3, .max_strings = 5, .max_length = 26, .max_letters = 4},
         {.min_strings = 7, .max_strings = 40, .max_length = 16, .max_letters = 3}});
    const Instance instance = random_instance(random.word(), shape);
    const std::vector<std::size_t> start(instance.strings.size());
    loose += check_passes_with_any_cell(random, instance,
                                        BruteForce(instance.strings).optima_after(start)[0]);
    return false;
  });
  EXPECT_GT(loose, 0);
}

/// Their layers are wide enough for several tasks, the Pareto filter and merged completions.
TEST(LeaderTester, WidePassesAgreeWithTheExactSearch) {
  int loose = 0;
  const auto check = [&](Random& random) {
    const Instance instance =
        random.one_in(2) ? uniform_instance(random.word(), random.between(4, 6), 70, 4)
                         : family_instance(random.word(), random.between(4, 12), 130, 4, 12);
    const Result exact =
        solve(instance, {.method = SolveMethod::branch_and_bound, .limits = ample_limits()});
    EXPECT_TRUE(exact.tight);
    loose += check_passes_with_any_cell(random, instance, exact.solution.value());
    return false;
  };
  run_tester(check, 40);
  EXPECT_GT(loose, 0);
}

/// The sizes of the layers, when all children are made and then merged.
std::vector<std::size_t> plain_layer_sizes(const Instance& instance, const LeaderLabels& labels,
                                           std::size_t width) {
  const Strings& strings = instance.strings;
  std::vector<std::size_t> sizes;
  for (Strings layer{Word(strings.size())}; !layer.empty();) {
    sizes.push_back(layer.size());
    Strings children;
    for (const Word& state : layer) {
      for (Symbol letter = 0; letter < instance.alphabet.size(); ++letter) {
        Word child;
        for (std::size_t at = 0; at < strings.size(); ++at) {
          const auto found = std::find(strings[at].begin() + state[at], strings[at].end(), letter);
          if (found != strings[at].end())
            child.push_back(static_cast<Symbol>(found - strings[at].begin() + 1));
        }
        if (child.size() == strings.size()) children.push_back(child);
      }
    }
    const auto label_of = [&](const Word& state) { return labels.label_of(state.data()); };
    std::ranges::stable_sort(children, {}, label_of);
    layer.clear();
    for (const Word& child : children) {
      if (layer.size() <= width || label_of(layer.back()) != label_of(child))
        layer.push_back(child);
      std::ranges::transform(layer.back(), child, layer.back().begin(), std::ranges::min);
    }
  }
  return sizes;
}

TEST(LeaderPass, MergesAsThePlainVersionDoesOnAnyNumberOfThreads) {
  for (std::uint64_t seed = 0; seed < share_of(30U); ++seed) {
    Random random(seed);
    const Instance instance =
        family_instance(seed, random.between(2, 20), 90, random.one_of({2, 4, 5, 20}), 8);
    const std::size_t width = draw_width(random);
    Budget budget({.seconds = {}, .threads = random.between<int>(1, 2)});
    const Word solution = solve(instance, {.method = SolveMethod::greedy}).solution.value();
    const LabelledReading<std::uint16_t> side(instance, Direction::forward, solution, true, budget);
    std::vector<std::size_t> sizes;
    const auto note = [&](const LayerNews& layer) { return sizes.push_back(layer.nodes), width; };
    budget.run([&] {
      compile_pass<std::uint16_t>(side.reading, side.labels,
                                  {.width = note, .dominance = false, .pair_cells_per_node = 0},
                                  budget);
    });
    ASSERT_EQ(sizes, plain_layer_sizes(instance, side.labels, width)) << seed;
  }
}

TEST(LeaderTester, TheMethodAgreesWithBruteForce) {
  const auto check = [](Random& random) {
    const Instance instance = random_instance(random.word(), {.max_length = 18});
    BoundOptions options{
        .method = BoundMethod::leader, .width = draw_width(random), .limits = ample_limits()};
    if (random.one_in(2)) options.width.reset();
    const Result result = bound(instance, options);
    expect_valid(result, brute_force_lcs(instance.strings));
    EXPECT_TRUE(options.width || result.tight);
    return false;
  };
  run_tester(check, 500);
}

TEST(LeaderMethod, ProvesALongFamilyAndSaysWhenItsPassEnds) {
  const Instance instance = family_instance(1, 4, 70000, 4, 500);
  std::vector<Activity> activities;
  const Result result =
      bound(instance, {.method = BoundMethod::leader,
                       .width = {},
                       .limits = ample_limits(),
                       .on_activity = [&](const Activity& step) { activities.push_back(step); }});
  EXPECT_TRUE(result.tight);
  EXPECT_LT(result.upper_bound, result.root_bound);
  ASSERT_FALSE(activities.empty());
  EXPECT_EQ(activities.back().step, "");
}

TEST(LeaderMethod, IsRefusedForVariants) {
  Instance instance = uniform_instance(1, 3, 10, 2);
  instance.problem = Problem::palindromic;
  EXPECT_THROW(bound(instance, {.method = BoundMethod::leader}), std::invalid_argument);
  EXPECT_THROW(solve(instance, {.branching = {.relaxation = Relaxation::leader}}),
               std::invalid_argument);
}

}  // namespace
}  // namespace lcsdd::test
