// The banded algorithms on two strings against the plain table, on every instruction set.
#include <lcsdd/bounds/band.hpp>
#include <lcsdd/bounds/pair_lengths.hpp>
#include <lcsdd/bounds/pair_tables.hpp>
#include <lcsdd/bounds/two_strings.hpp>

#include <gtest/gtest.h>
#include <support/brute_force.hpp>
#include <support/budgets.hpp>
#include <support/plain_kernels.hpp>
#include <support/random_instances.hpp>
#include <support/targets.hpp>

namespace lcsdd::test {
namespace {

using namespace internal;

using TwoStrings = OnEachTarget;

/// Related or not, of any lengths, and at times with a block cut out or moved.
Strings draw_pair(Random& random, std::size_t letters, std::size_t max_length) {
  const Word first = random.string(random.between(0, max_length), letters);
  Word second = random.one_in(4) ? random.string(random.between(0, max_length), letters)
                                 : mutated(first, letters, random.one_of({3, 20, 300}), random);
  const auto middle = second.begin() + random.between<std::ptrdiff_t>(0, second.size());
  if (random.one_in(4)) {
    std::rotate(second.begin(), middle, second.end());
  } else if (random.one_in(4)) {
    second.erase(second.begin() + (middle - second.begin()) / 2, middle);
  }
  return {first, second};
}

TEST_P(TwoStrings, HaveThePlainLengthAndAWordOfIt) {
  Budget budget(ample_limits());
  for (std::uint64_t seed = 0; seed < share_of(150U); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const std::size_t letters = random.one_of({1, 2, 4, 4, 20, 3000});
    const Strings strings = draw_pair(random, letters, random.one_of({10, 200, 1500}));
    const Value expected = plain::pair_length(strings[0], strings[1]);
    const PairOptions options{
        .small_distance = random.one_of<std::size_t>({0, 3, 30, 400}),
        .on_band = [&](Value bound, double /*cells*/) { EXPECT_GE(bound, expected); }};
    ASSERT_EQ(longest_common_length(strings[0], strings[1], letters, budget, options), expected);
    const Word word = longest_common_word(strings[0], strings[1], letters, budget, options);
    ASSERT_EQ(word.size(), expected);
    ASSERT_TRUE(is_common(word, strings));
  }
}

/// The match lies far off the diagonal, on the side where the band of unequal strings is narrow.
TEST(TwoUnequalStrings, MatchTheStartOfOneWithTheEndOfTheOther) {
  Budget budget(ample_limits());
  for (std::uint64_t seed = 0; seed < share_of(60U); ++seed) {
    Random random(seed);
    const std::size_t letters = random.one_of({2, 4, 3000});
    Word shared = random.string(random.between(1, 1000), letters);
    Strings strings{shared, shared};
    strings[0].insert(strings[0].end(), random.between(0, 12000), static_cast<Symbol>(letters));
    strings[1].insert(strings[1].begin(), random.between(0, 4000),
                      static_cast<Symbol>(letters + 1));
    if (random.one_in(2)) {
      std::ranges::for_each(strings, std::ranges::reverse);
      std::ranges::reverse(shared);
    }
    const PairOptions options{.small_distance = random.one_of<std::size_t>({0, 30, 400})};
    ASSERT_EQ(longest_common_length(strings[0], strings[1], letters + 2, budget, options),
              shared.size())
        << seed;
    ASSERT_EQ(longest_common_word(strings[1], strings[0], letters + 2, budget, options), shared)
        << seed;
  }
}

TEST_P(TwoStrings, HaveABandedTableThatAllowsEverySolutionOfTheTarget) {
  Budget budget(ample_limits());
  int stricter = 0;
  for (std::uint64_t seed = 0; seed < share_of(40U); ++seed) {
    Random random(seed);
    const Strings strings = draw_pair(random, 4, 300);
    const Word& first = strings[0];
    const Word& second = strings[1];
    const auto after = plain::suffix_lengths(first, second);
    const auto before = plain::suffix_lengths(oriented(first, Direction::backward),
                                              oriented(second, Direction::backward));
    const auto target = random.between<Value>(after[0][0] / 2, after[0][0]);
    const BandedPairTable table(first, second, target, 4, budget);
    for (std::size_t rest = 0; rest <= first.size(); ++rest) {
      for (std::size_t other = 0; other <= second.size(); ++other) {
        const Value length = after[first.size() - rest][second.size() - other];
        if (before[rest][other] + length < target) continue;
        ASSERT_LE(table.least_rest(rest, length), other) << seed;
        stricter += std::cmp_greater(table.least_rest(rest, length), length) ? 1 : 0;
      }
    }
  }
  EXPECT_GT(stricter, 1000);
}

INSTANTIATE_TEST_SUITE_P(Targets, TwoStrings, all_targets(), target_name);

TEST(LongPairs, AreMeasuredInABandAsWithAWholeTable) {
  Budget budget(ample_limits());
  const Strings strings = family_instance(1, 3, 17000, 4, 50).strings;
  int pairs = 0;
  measure_pairs({strings, 4}, forever, budget, [&](const MeasuredPair& pair) {
    ++pairs;
    EXPECT_EQ(pair.length,
              PairTable(strings[pair.first], strings[pair.second], 4, budget).length());
    EXPECT_EQ(lengths_with({strings, 4}, strings[pair.first], {&pair.second, 1}, budget)[0],
              pair.length);
  });
  EXPECT_EQ(pairs, 3);
}

}  // namespace
}  // namespace lcsdd::test
