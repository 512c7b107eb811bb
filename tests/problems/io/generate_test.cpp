#include "reading.hpp"

#include <lcsdd/problems/io/generate.hpp>
#include <lcsdd/problems/io/write.hpp>

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

namespace lcsdd::test {
namespace {

using Strings = std::vector<std::string>;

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

TEST(Generate, RefusesOptionsOutOfRange) {
  EXPECT_THROW(generate({.strings = 0}), std::invalid_argument);
  EXPECT_THROW(generate({.alphabet = GenerateOptions::max_alphabet + 1}), std::invalid_argument);
  EXPECT_THROW(generate({.skew = 1.5}), std::invalid_argument);
  EXPECT_THROW(generate({.mutation_rate = std::nan("")}), std::invalid_argument);
}

}  // namespace
}  // namespace lcsdd::test
