// What real families bring: long common ends, unknown bases, missing ends, repeats and strangers.
#include <lcsdd/problems/bound.hpp>
#include <lcsdd/problems/lcs/heuristics/anchors.hpp>
#include <lcsdd/problems/lcs/heuristics/conserved_columns.hpp>
#include <lcsdd/problems/lcs/heuristics/related.hpp>
#include <lcsdd/problems/solve.hpp>

#include <gtest/gtest.h>
#include <support/brute_force.hpp>
#include <support/budgets.hpp>
#include <support/random_instances.hpp>
#include <support/valid_result.hpp>

namespace lcsdd::test {
namespace {

using namespace internal;

TEST(Trimming, OfLongEndsAndUnsharedLettersKeepsAllOptima) {
  for (std::uint64_t seed = 0; seed < share_of(60U); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Instance core = random_instance(seed, {.min_strings = 2, .max_letters = 3});
    const std::size_t letters = core.alphabet.size();
    const bool is_long = random.one_in(6);
    const Word prefix = random.string(is_long ? 33000 : random.between(0, 100), letters);
    const Word suffix = random.string(70, letters);
    const auto framed = [&](Word word) {
      word.insert(word.begin(), prefix.begin(), prefix.end());
      word.insert(word.end(), suffix.begin(), suffix.end());
      return word;
    };
    Strings strings;
    std::ranges::transform(core.strings, std::back_inserter(strings), framed);
    if (is_long) strings[0].insert(strings[0].begin() + 5, 9, static_cast<Symbol>(letters));
    const Instance instance = instance_of(strings, letters + 1);

    Strings optima =
        BruteForce(core.strings).optima_after(std::vector<std::size_t>(strings.size()));
    std::ranges::transform(optima, optima.begin(), framed);
    const auto optimum = static_cast<Value>(optima[0].size());
    const Word known(optima[0].begin() + 1, optima[0].end());
    const Result solved = solve(
        instance,
        {.limits = ample_limits(), .all = 1000, .initial = {random.one_in(2) ? known : Word()}});
    expect_valid(solved, optimum);
    EXPECT_EQ(solved.optima.value().solutions, optima);
    EXPECT_LT(solved.nodes, 30000);
    const Result bounded = bound(instance, {.limits = ample_limits()});
    expect_valid(bounded, optimum);
    EXPECT_TRUE(bounded.tight);
  }
}

constexpr std::size_t genome_length = 30000;

/// Five genomes that each differ from their ancestor in one symbol of 300, and hold a repeat.
Strings genomes() {
  Random random(1);
  Word ancestor = random.string(genome_length, 4);
  std::copy_n(ancestor.begin() + 1000, 3000, ancestor.begin() + 20000);
  Strings strings(5);
  for (Word& string : strings) string = mutated(ancestor, 4, 300, random);
  return strings;
}

std::size_t conserved_length(const Strings& strings) {
  Budget budget(ample_limits());
  const Sequences sequences{strings, 5};
  const Word word = conserved_symbols(sequences, central_string(sequences, budget), budget);
  EXPECT_TRUE(is_common(word, strings));
  return word.size();
}

TEST(ConservedColumns, LoseOnlyWhatAGenomeLacks) {
  Strings strings = genomes();
  const std::size_t whole = conserved_length(strings);
  EXPECT_GT(whole, genome_length * 98 / 100);
  std::fill_n(strings[0].begin() + 8000, 4000, 4);
  strings[1].resize(genome_length - 2500);
  strings[2].erase(strings[2].begin(), strings[2].begin() + 500);
  EXPECT_GT(conserved_length(strings), whole - 4000 - 2500 - 500);
}

TEST(ConservedColumns, WithAStrangerAreAsLongAsTwoUnrelatedStringsAllow) {
  Strings strings = genomes();
  strings.insert(strings.begin(), Random(2).string(genome_length + 100, 4));
  EXPECT_GT(conserved_length(strings), genome_length * 63 / 100);
  Budget budget(ample_limits());
  EXPECT_TRUE(are_related({strings, 4}, budget));
  EXPECT_EQ(costly_strings({strings, 4}, budget).at(0).string, 0);
}

TEST(Recombination, JoinsTheBetterPartsOfTwoSolutions) {
  Budget budget(ample_limits());
  int gains = 0;
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    Random random(seed);
    const Strings strings = family_instance(seed, 4, 300, 4, 20).strings;
    std::array<Word, 2> words;
    for (Word& word : words) {
      word = conserved_symbols({strings, 4}, random.between(0, 3), budget);
      std::erase_if(word, [&](Symbol /*symbol*/) { return random.one_in(30); });
    }
    const Word joined = lcs::recombined(words[0], words[1], {strings, 4});
    ASSERT_TRUE(is_common(joined, strings));
    ASSERT_GE(joined.size(), std::max(words[0].size(), words[1].size()));
    gains += joined.size() > std::max(words[0].size(), words[1].size()) ? 1 : 0;
  }
  EXPECT_GT(gains, 40);
}

TEST(Relatedness, IsNotFoundInIndependentStrings) {
  Budget budget(ample_limits());
  for (const std::size_t letters : {2, 4, 20, 5000}) {
    EXPECT_FALSE(are_related({uniform_instance(1, 9, 600, letters).strings, letters}, budget));
    EXPECT_TRUE(are_related({family_instance(1, 9, 600, letters, 50).strings, letters}, budget));
  }
}

TEST(CostlyStrings, NameATruncatedRecordAndALengthThatTheOthersReach) {
  Instance instance = family_instance(1, 4, 400, 4, 100);
  instance.strings[2].resize(200);
  const Result result = solve(instance, {.limits = ample_limits()});
  ASSERT_EQ(result.costly_strings.size(), 1);
  EXPECT_EQ(result.costly_strings[0].string, 2);
  const Result others =
      solve(instance_of(subset_of(instance.strings, {0, 1, 3}), 4), {.limits = ample_limits()});
  EXPECT_LE(result.costly_strings[0].length_without, others.upper_bound);
  EXPECT_GE(result.costly_strings[0].length_without, others.upper_bound - 5);
}

}  // namespace
}  // namespace lcsdd::test
