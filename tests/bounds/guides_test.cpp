// The estimates behind the guides, and alignment, against plain versions.
#include <lcsdd/bounds/kernels/row_kernels.hpp>
#include <lcsdd/bounds/letter_counts.hpp>
#include <lcsdd/problems/lcs/heuristics/conserved_columns.hpp>
#include <lcsdd/problems/lcs/heuristics/scores.hpp>

#include <support/budgets.hpp>
#include <support/plain_guides.hpp>
#include <support/random_instances.hpp>
#include <support/targets.hpp>

#include <numeric>

namespace lcsdd::test {
namespace {

using namespace internal;

class GuideKernels : public OnEachTarget {};

TEST_P(GuideKernels, AddUpColumnsAndTheirLeast) {
  Random random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const std::size_t columns = row_block * random.between(1, 4);
    std::vector<float> table(20 * columns);
    for (float& cell : table) cell = random.between<float>(0, 200) - 100;
    const std::vector<std::uint32_t> rows = random.string(random.between(1, 11), 20);
    std::vector<float> sums(columns);
    guide_kernels().sum_columns({table.data(), columns, rows}, columns, sums.data());
    guide_kernels().add_least({table.data(), columns, rows}, columns, 3, sums.data());
    for (std::size_t column = 0; column < columns; ++column) {
      std::vector<float> cells;
      for (const std::size_t row : rows) cells.push_back(table[row * columns + column]);
      ASSERT_EQ(sums[column],
                std::accumulate(cells.begin(), cells.end(), 3 * std::ranges::min(cells)));
    }
  }
}

template <class Cell>
void expect_plain_widening() {
  Random random(2);
  for (std::size_t count = 1; count < 40; ++count) {
    const std::size_t cells = row_block * random.between(1, 3);
    std::vector<Cell> rows(count * cells);
    for (Cell& cell : rows) cell = random.between<Cell>(0, nowhere<Cell>);
    std::vector<Cell> low(cells, nowhere<Cell>);
    std::vector<Cell> high(cells, 0);
    std::pair expected(low, high);
    for (std::size_t at = 0; at < rows.size(); ++at) {
      expected.first[at % cells] = std::min(expected.first[at % cells], rows[at]);
      expected.second[at % cells] = std::max(expected.second[at % cells], rows[at]);
    }
    kernels().rows<Cell>().widen(low.data(), high.data(), rows.data(), count, cells);
    ASSERT_EQ(std::pair(low, high), expected);
  }
}

TEST_P(GuideKernels, EncloseRows) {
  expect_plain_widening<std::uint16_t>();
  expect_plain_widening<std::uint32_t>();
}

TEST_P(GuideKernels, GiveExAndPsumFromAnyGuess) {
  constexpr std::size_t longest = 200;
  Budget budget(ample_limits());
  Random random(3);
  for (const double letters : {2, 4, 20}) {
    const SubsequenceProbabilities chances(1 / letters, longest, longest, budget);
    const plain::SubsequenceProbabilities table = plain::fitting_chances(1 / letters, longest);
    for (int trial = 0; trial < 200; ++trial) {
      std::vector<std::uint32_t> rests(random.between(2, 12));
      const std::size_t shortest = random.between(0, longest - 30);
      for (auto& rest : rests) rest = random.between<std::uint32_t>(shortest, shortest + 30);
      const std::vector<int> same(rests.begin(), rests.end());
      const auto guess = random.between<float>(0, 2 * longest);
      ASSERT_NEAR(chances.sum_over_words(rests, 0, guess), plain::psum(table, same), 0.01);
      ASSERT_NEAR(chances.sum_over_words(rests, static_cast<float>(std::log(letters)), guess),
                  plain::expected_length(table, letters, same), 0.01);
    }
  }
}

TEST_P(GuideKernels, GiveTheGeometricScore) {
  Random random(4);
  for (int trial = 0; trial < 300; ++trial) {
    const std::size_t letters = random.between(1, 20);
    const std::size_t columns = padded(letters);
    std::vector<std::uint32_t> rows(random.between(1, 12));
    std::iota(rows.begin(), rows.end(), 0);
    std::vector<int> counts(rows.size() * columns);
    std::vector<float> logarithms;
    std::vector<const int*> own;
    for (std::size_t at = 0; at < counts.size(); ++at) {
      if (at % columns == 0) own.push_back(&counts[at]);
      if (at % columns < letters) counts[at] = random.between<int>(0, 30);
      logarithms.push_back(counts[at] == 0 ? log_of_no_count
                                           : static_cast<float>(std::log(counts[at])));
    }
    ASSERT_NEAR(guide_kernels().geometric_score({logarithms.data(), columns, rows}, columns),
                plain::geometric_score(own, letters), 0.005);
  }
}

/// Row by row, with the same choice among equals.
std::vector<std::size_t> plain_matched_places(const Word& a, const Word& b) {
  std::vector scores(a.size() + 1, std::vector<int>(b.size() + 1, 0));
  const auto by_both = [&](std::size_t i, std::size_t j) {
    return scores[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? match_score : mismatch_score);
  };
  std::tuple<int, std::size_t, std::size_t> end{};  // The score negated, the diagonal, the row.
  for (std::size_t i = 1; i <= a.size(); ++i) {
    for (std::size_t j = 1; j <= b.size(); ++j) {
      scores[i][j] =
          std::max(by_both(i, j), std::max(scores[i - 1][j], scores[i][j - 1]) + gap_score);
      if (i == a.size() || j == b.size()) end = std::min(end, {-scores[i][j], i + j, i});
    }
  }
  std::vector<std::size_t> places;
  for (std::size_t i = std::get<2>(end), j = std::get<1>(end) - i; i > 0 && j > 0;) {
    if (scores[i][j] != by_both(i, j)) {
      --(scores[i][j] == scores[i - 1][j] + gap_score ? i : j);
    } else if (a[--i] == b[--j]) {
      places.insert(places.begin(), i);
    }
  }
  return places;
}

TEST_P(GuideKernels, AlignLikeThePlainRecurrence) {
  Budget budget(ample_limits());
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    const auto strings = random_instance(seed, {.min_strings = 2, .max_length = 40}).strings;
    ASSERT_EQ(matched_places(strings[0], strings[1], budget),
              plain_matched_places(strings[0], strings[1]))
        << seed;
  }
}

INSTANTIATE_TEST_SUITE_P(Targets, GuideKernels, all_targets(), target_name);

TEST(Alignment, OfLongStringsFindsItsWayPastLongGaps) {
  Budget budget(limits_with_room(40 << 20));
  Random random(1);
  const Word whole = random.string(20000, 4);
  Word gapped = whole;
  gapped.erase(gapped.begin() + 12000, gapped.begin() + 14000);
  gapped.erase(gapped.begin(), gapped.begin() + 700);
  for (const auto& strings : {std::vector{whole, gapped}, std::vector{gapped, whole}}) {
    const Word word = conserved_symbols({strings, 4}, 0, budget);
    EXPECT_EQ(first_failing_string(word, {strings, 4}), 2);
    EXPECT_GE(word.size(), gapped.size() - 200);
  }
}

TEST(SubsequenceProbabilities, StayFiniteForLongStringsAndLargeAlphabets) {
  Budget budget(ample_limits());
  const SubsequenceProbabilities chances(1e-3, 5000, 400, budget);
  const auto expected = [&](std::uint32_t rest) {
    return chances.sum_over_words(std::vector{rest, rest}, std::log(1000.0F), 0);
  };
  // Two random strings have an LCS of about 2n / √σ, and the estimate is above that.
  EXPECT_GT(expected(4000), 253);
  EXPECT_LT(expected(4000), expected(4001));
  EXPECT_LT(expected(4001), 380);
}

TEST(SuffixChances, AreTheWeightOfAllWordsThatFit) {
  Budget budget(ample_limits());
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const Instance instance = uniform_instance(seed, 2, 7, 3);
    const Sequences sequences{instance.strings, 3};
    const WordModel model = words_like(Random(seed).string(seed % 4, 3), {{0.5, 0.3, 0.2}});
    const SuffixChances chances(sequences, model, budget);
    std::vector<std::pair<Word, double>> words{{{}, 1}};
    for (std::size_t length = 1; length <= chances.longest_word(); ++length) {
      for (const auto& [word, weight] : std::exchange(words, {})) {
        for (Symbol letter = 0; letter < 3; ++letter) {
          Word& longer =
              words.emplace_back(word, weight * model[std::min(length, model.size()) - 1][letter])
                  .first;
          longer.insert(longer.begin(), letter);
        }
      }
      for (std::size_t position = 0; position <= 7; ++position) {
        double fitting = 0;
        for (const auto& [word, weight] : words) {
          if (fitting_prefix(word, sequences[1].subspan(position)) == length) fitting += weight;
        }
        ASSERT_NEAR(std::exp(chances.log_chances(length, 1)[position]), fitting, 1e-5);
      }
    }
  }
}

TEST(AlignedScores, AreEqualAtOnePlaceOfTheAncestor) {
  Budget budget(ample_limits());
  const std::vector<Word> strings{{0, 1, 2, 3, 4, 5}, {2, 3, 5}};
  AlignedScores scores({strings, 6}, std::vector<std::size_t>{0}, 2, budget);
  scores.adapt({.best = std::vector<std::uint32_t>{4, 2}});
  EXPECT_FLOAT_EQ(scores(0, 4, 2), -1);
  EXPECT_FLOAT_EQ(scores(1, 2, 1), -1);
  EXPECT_FLOAT_EQ(scores(1, 3, 0), -std::exp(1.0F));
}

TEST(ConservedSymbols, LeaveOutWhatAnyStringChanged) {
  Budget budget(ample_limits());
  const std::vector<Word> strings{{0, 1, 2, 3, 4, 5, 6}, {0, 1, 7, 3, 4, 5, 6}, {0, 1, 2, 3, 5, 6}};
  EXPECT_EQ(conserved_symbols({strings, 8}, 0, budget), (Word{0, 1, 3, 5, 6}));
}

TEST(Letters, GiveTheLongestRunAndTheChanceOfAMatch) {
  const std::vector<Word> strings{{0, 1, 0, 1, 0}, {1, 0, 1}};
  EXPECT_EQ(longest_run({strings, 2}), (Word{1, 1}));
  EXPECT_DOUBLE_EQ(match_chance({strings, 2}), 0.5);
}

TEST(Embedding, NamesTheStringThatAWordFitsWorst) {
  const std::vector<Word> strings{{0, 1, 2}, {0, 2, 1}, {1, 2, 0}};
  EXPECT_EQ(first_failing_string(Word{0, 1, 2}, {strings, 3}), 2U);
  EXPECT_EQ(first_failing_string(Word{1, 2}, {strings, 3}), 1U);
  EXPECT_EQ(first_failing_string(Word{2}, {strings, 3}), 3U);
}

}  // namespace
}  // namespace lcsdd::test
