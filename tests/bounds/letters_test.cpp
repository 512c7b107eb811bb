// What is built from the letters of single strings: tables, the count bound and the choice of
// pairs.
#include <lcsdd/bounds/letter_counts.hpp>
#include <lcsdd/bounds/pair_tables.hpp>

#include <gtest/gtest.h>
#include <support/brute_force.hpp>
#include <support/budgets.hpp>
#include <support/random_instances.hpp>

namespace lcsdd::test {
namespace {

using namespace internal;

Value plain_count_bound(const Strings& strings, std::size_t letters) {
  Value sum = 0;
  for (Symbol letter = 0; letter < letters; ++letter) {
    Value least = unbounded;
    for (const auto& string : strings) {
      least = std::min(least, static_cast<Value>(std::ranges::count(string, letter)));
    }
    sum += least;
  }
  return sum;
}

TEST(SuffixTables, HoldTheNextOccurrenceAndTheCountOfEachLetter) {
  Budget budget(ample_limits());
  Random random(1);
  for (std::size_t letters = 1; letters <= 20; ++letters) {
    const std::vector<Symbol> string = random.string(3 * (letters - 1), letters);
    const auto next = next_occurrences<std::uint32_t>(string, letters, budget);
    const auto counts = suffix_counts<std::uint32_t>(string, letters, budget);
    for (std::size_t at = 0; at <= string.size(); ++at) {
      for (Symbol letter = 0; letter < padded(letters); ++letter) {
        const auto found = std::find(string.begin() + at, string.end(), letter);
        ASSERT_EQ(next[at][letter],
                  found == string.end() ? nowhere<std::uint32_t> : found - string.begin() + 1);
        ASSERT_EQ(counts[at][letter], std::count(found, string.end(), letter));
      }
    }
  }
}

TEST(LetterCounts, SumTheLowestCountsAndNameStringsThatDoSoAlone) {
  for (int seed = 0; seed < 3000; ++seed) {
    const Instance instance = random_instance(seed);
    const std::size_t letters = instance.alphabet.size();
    const auto [bound, witness] = letter_count_bound({instance.strings, letters});
    ASSERT_EQ(bound, plain_count_bound(instance.strings, letters)) << seed;
    ASSERT_EQ(bound, plain_count_bound(subset_of(instance.strings, witness), letters)) << seed;
    ASSERT_TRUE(std::ranges::is_sorted(witness)) << seed;
  }
}

TEST(PairChoice, GivesEachStringThePartnerWithTheLowestCountBound) {
  Budget budget(ample_limits());
  for (int seed = 0; seed < 500; ++seed) {
    const Instance instance = random_instance(seed, {.min_strings = 2});
    const std::size_t letters = instance.alphabet.size();
    const auto lowest_for_each_string = [&](const std::vector<StringPair>& pairs) {
      std::vector<Value> lowest(instance.strings.size(), unbounded);
      for (const auto& [a, b] : pairs) {
        const Value bound = plain_count_bound(subset_of(instance.strings, {a, b}), letters);
        for (const std::size_t string : {a, b}) lowest[string] = std::min(lowest[string], bound);
      }
      return lowest;
    };
    std::vector<StringPair> all;
    for (std::size_t second = 0; second < instance.strings.size(); ++second) {
      for (std::size_t first = 0; first < second; ++first) all.emplace_back(first, second);
    }
    const auto chosen = dissimilar_pairs({instance.strings, letters}, budget);
    ASSERT_EQ(lowest_for_each_string(chosen), lowest_for_each_string(all)) << seed;
    ASSERT_LT(chosen.size(), instance.strings.size()) << seed;
  }
}

TEST(PairChoice, LeavesOutConsecutivePairsThatAreTaken) {
  EXPECT_EQ(consecutive_pairs(4, {{1, 2}, {0, 3}}), (std::vector<StringPair>{{0, 1}, {2, 3}}));
}

}  // namespace
}  // namespace lcsdd::test
