#include "reading.hpp"

#include <lcsdd/io/generate.hpp>
#include <lcsdd/io/write.hpp>

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

namespace lcsdd::test {
namespace {

double share(const std::vector<Symbol>& string, Symbol symbol) {
  return static_cast<double>(std::ranges::count(string, symbol)) /
         static_cast<double>(string.size());
}

TEST(Generate, GivesFixedStringsForASeed) {
  const auto strings = [](InstanceKind kind, std::uint64_t seed) {
    return spelled(generate({.kind = kind, .strings = 2, .length = 16, .seed = seed}));
  };
  EXPECT_EQ(strings(InstanceKind::uniform, 1), (Strings{"TATCGGCCTACGACCA", "TGGGGTATAGAGACAG"}));
  EXPECT_EQ(strings(InstanceKind::skewed, 1), (Strings{"CACAACAAACCTCAAC", "AATGAGTCAGCCAACT"}));
  EXPECT_EQ(strings(InstanceKind::related, 1), (Strings{"TATCGGCTAACGACCA", "TGTCGGCCTACGTCCA"}));
  EXPECT_NE(strings(InstanceKind::uniform, 2), strings(InstanceKind::uniform, 1));
}

TEST(Generate, DrawsSymbolsAtTheirFrequencies) {
  const auto uniform = generate({.length = 20000}).strings[0];
  const auto skewed = generate({.kind = InstanceKind::skewed, .length = 20000}).strings[0];
  for (Symbol symbol = 0; symbol < 4; ++symbol) {
    EXPECT_NEAR(share(uniform, symbol), 0.25, 0.015);
    EXPECT_NEAR(share(skewed, symbol), (8 >> symbol) / 15.0, 0.015);
  }
}

TEST(Generate, MutatesAtTheGivenRate) {
  // A string differs from an ancestor of one symbol exactly when that symbol mutated.
  GenerateOptions options{.kind = InstanceKind::related, .strings = 10000, .length = 1};
  options.mutation_rate = 0;
  const Strings copies = spelled(generate(options));
  EXPECT_EQ(std::ranges::count(copies, copies[0]), 10000);

  options.mutation_rate = 0.3;
  const Strings mutants = spelled(generate(options));
  EXPECT_NEAR(static_cast<double>(std::ranges::count(mutants, copies[0])), 7000, 200);
  EXPECT_NEAR(static_cast<double>(std::ranges::count(mutants, "")), 1000, 150);
}

TEST(Generate, GivesEveryAlphabetInAFormThatReadsBack) {
  for (std::size_t size = 1; size <= GenerateOptions::max_alphabet; ++size) {
    const Instance instance = generate({.strings = 2, .length = 1000, .alphabet = size});
    EXPECT_EQ(instance.alphabet.size(), size);
    EXPECT_EQ(spelled(parse(to_text(instance)).instance), spelled(instance));
  }
}

void expect_round_trip(const GenerateOptions& options, Format format) {
  const Instance written = generate(options);
  const Input input = parse(to_text(written), {.problem = options.problem});
  EXPECT_THAT(input.formats, ElementsAre(format));
  EXPECT_EQ(input.instance.strings, written.strings);
  EXPECT_EQ(input.instance.alphabet, written.alphabet);
  EXPECT_EQ(input.instance.tokens, written.tokens);
  EXPECT_EQ(input.instance.pattern, written.pattern);
  EXPECT_EQ(input.instance.arcs, written.arcs);
}

TEST(Generate, GivesEachProblemInAFormThatReadsBack) {
  for (const auto& [problem, format] : {std::pair(Problem::constrained, Format::constrained),
                                        {Problem::palindromic, Format::fasta},
                                        {Problem::square, Format::fasta},
                                        {Problem::repetition_free, Format::repetition_free},
                                        {Problem::arc_preserving, Format::dot_bracket}}) {
    // The shortest related strings are sometimes empty.
    for (std::uint64_t seed = 1; seed < 60; ++seed) {
      expect_round_trip({.kind = InstanceKind::related,
                         .strings = 2,
                         .length = seed % 3 == 0 ? 2 : 5 * seed,
                         .mutation_rate = 0.8,
                         .seed = seed,
                         .problem = problem},
                        format);
    }
  }
  expect_round_trip({.alphabet = 50000, .tokens = true}, Format::repetition_free);
  expect_round_trip(
      {.strings = 2, .length = 3000, .problem = Problem::arc_preserving, .arcs = 1500},
      Format::bpseq);
}

TEST(Generate, PlantsThePatternInEveryString) {
  for (const InstanceKind kind : {InstanceKind::uniform, InstanceKind::related}) {
    const Instance instance = generate({.kind = kind,
                                        .length = 30,
                                        .alphabet = 20,
                                        .problem = Problem::constrained,
                                        .pattern_length = 29});
    EXPECT_EQ(instance.pattern.size(), 29U);
    EXPECT_NO_THROW(internal::embed(instance.pattern, instance));
  }
}

TEST(Generate, DrawsTheArcsAskedFor) {
  const Instance instance =
      generate({.strings = 2, .problem = Problem::arc_preserving, .arcs = 40});
  EXPECT_EQ(instance.alphabet, (Strings{"A", "C", "G", "U"}));
  EXPECT_THAT(instance.arcs, ElementsAre(testing::SizeIs(40), testing::SizeIs(40)));
  EXPECT_THAT(to_text(instance), HasSubstr("["));
}

TEST(Generate, RefusesOptionsOutOfRange) {
  EXPECT_THROW(generate({.length = 5, .pattern_length = 6}), std::invalid_argument);
  EXPECT_THROW(generate({.length = 5, .arcs = 3}), std::invalid_argument);
  EXPECT_THROW(generate({.strings = 3, .problem = Problem::arc_preserving}), std::invalid_argument);
  EXPECT_THROW(generate({.strings = 0}), std::invalid_argument);
  EXPECT_THROW(generate({.alphabet = GenerateOptions::max_alphabet + 1}), std::invalid_argument);
  EXPECT_THROW(generate({.skew = 1.5}), std::invalid_argument);
  EXPECT_THROW(generate({.mutation_rate = std::nan("")}), std::invalid_argument);
}

}  // namespace
}  // namespace lcsdd::test
