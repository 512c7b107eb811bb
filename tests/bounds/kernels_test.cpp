// Every kernel against its plain version, on every instruction set that this processor has.
#include <lcsdd/bounds/kernels/row_kernels.hpp>
#include <lcsdd/bounds/pair_lengths.hpp>

#include <gtest/gtest.h>
#include <support/budgets.hpp>
#include <support/kernel_inputs.hpp>
#include <support/targets.hpp>

#include <limits>
#include <map>

namespace lcsdd::test {
namespace {

using namespace internal;

using Kernels = OnEachTarget;

/// Lengths around the ends of blocks of 32 bits, and of words of 63 and 64.
std::vector<std::vector<Symbol>> boundary_strings(std::size_t letters) {
  Random random(letters);
  std::vector<std::vector<Symbol>> strings;
  for (const int length : {64, 0, 1, 31, 32, 33, 62, 63, 65, 125, 126, 127, 128, 129, 200}) {
    strings.push_back(random.string(length, letters));
  }
  // A carry has to cross whole words in which nothing matches.
  strings.emplace_back(200, 0);
  strings.back().front() = strings.back().back() = static_cast<Symbol>(letters - 1);
  return strings;
}

template <class Cell>
void expect_plain_covers_and_merge() {
  const RowKernels<Cell>& fast = kernels().rows<Cell>();
  Random random(1);
  for (int trial = 0; trial < 3000; ++trial) {
    const std::size_t cells = row_block * random.between(1, 7);
    std::vector<Cell> a(cells);
    std::vector<Cell> b(cells);
    for (std::size_t cell = 0; cell < cells; ++cell) {
      a[cell] = random.between<Cell>(0, nowhere<Cell>);
      b[cell] = random.one_in(2) ? a[cell] : random.between<Cell>(a[cell], nowhere<Cell>);
    }
    if (const std::size_t cell = random.between(0, cells - 1); random.one_in(2)) {
      b[cell] = static_cast<Cell>(a[cell] - 1);
    }
    ASSERT_EQ(fast.covers(a.data(), b.data(), cells), plain::covers(a.data(), b.data(), cells));
    std::vector<Cell> rows(cells * random.between(0, 3), nowhere<Cell>);
    const std::size_t before = rows.size() / cells;
    rows.insert(rows.end(), a.begin(), a.end());
    ASSERT_EQ(fast.first_cover(rows.data(), before + 1, b.data(), cells),
              before + (plain::covers(a.data(), b.data(), cells) ? 0 : 1));
    std::vector<Cell> expected = b;
    plain::merge(expected.data(), a.data(), cells);
    fast.merge(b.data(), a.data(), cells);
    ASSERT_EQ(b, expected);
  }
}

template <class Cell>
void expect_plain_bounds(std::size_t strings, std::size_t letters) {
  const RowKernels<Cell>& fast = kernels().rows<Cell>();
  const KernelInputs<Cell> in(strings, 130, letters);
  Random random(2);
  for (int trial = 0; trial < share_of(200); ++trial) {
    const std::vector<Cell> state = in.state(random);
    ASSERT_EQ(fast.count_bound(in.counts, in.columns, state.data()),
              plain::count_bound<Cell>(in.counts, in.columns, state.data()));
    ASSERT_EQ(fast.pair_bound(in.pairs, state.data()),
              plain::pair_bound(in.plain_pairs, state.data()));
    const std::vector<Cell> other = in.state(random);
    Value span = unbounded;
    for (const auto& pair : in.plain_pairs) {
      span = std::min(
          span, plain::pair_bound({pair}, state.data()) - plain::pair_bound({pair}, other.data()));
    }
    ASSERT_EQ(fast.span_bound(in.pairs, state.data(), other.data()), span);
    ASSERT_EQ(fast.pair_score(in.pairs, in.scores.data(), state.data()),
              plain::pair_score(in.plain_pairs, in.scores.data(), state.data()));
  }
}

TEST_P(Kernels, CompareAndMergeLikePlainLoops) {
  expect_plain_covers_and_merge<std::uint16_t>();
  expect_plain_covers_and_merge<std::uint32_t>();
}

TEST_P(Kernels, BoundStatesLikePlainLoops) {
  for (const std::size_t strings : {1, 2, 9}) {
    for (const std::size_t letters : {1, 4, 8, 9, 16, 20, 40}) {
      expect_plain_bounds<std::uint16_t>(strings, letters);
      expect_plain_bounds<std::uint32_t>(strings, letters);
    }
  }
}

TEST_P(Kernels, SumCountsBeyondTheRangeOfACell) {
  const std::vector<std::uint16_t> row(24, 60000);
  const std::vector<const std::uint16_t*> counts{row.data()};
  const std::uint16_t position = 0;
  EXPECT_EQ(kernels().narrow.count_bound(counts, row.size(), &position), 24 * 60000);
}

TEST_P(Kernels, FillPairTablesLikeTheTextbook) {
  Budget budget(ample_limits());
  for (const std::size_t letters : {1, 2, 20}) {
    const auto strings = boundary_strings(letters);
    for (const auto& first : strings) {
      for (const auto& second : strings) {
        const PairTable table(first, second, letters, budget);
        const PairView view = table.view();
        plain::Matrix lengths(first.size() + 1, std::vector<Value>(second.size() + 1));
        for (std::uint32_t i = 0; i <= first.size(); ++i) {
          for (std::uint32_t j = 0; j <= second.size(); ++j) lengths[i][j] = view.at(i, j);
        }
        ASSERT_TRUE(lengths == plain::suffix_lengths(first, second))
            << first.size() << " by " << second.size() << " symbols of " << letters;
        ASSERT_EQ(table.length(), lengths[0][0]);
      }
    }
  }
}

TEST_P(Kernels, MeasureEachPairOnceLikeTheTextbook) {
  using Lengths = std::multimap<std::pair<std::size_t, std::size_t>, Value>;
  Budget budget(ample_limits());
  for (const std::size_t letters : {1, 2, 4, 20}) {
    // Each size leaves other strings together in the lanes.
    for (auto strings = boundary_strings(letters); !strings.empty(); strings.pop_back()) {
      Lengths expected;
      for (std::size_t second = 0; second < strings.size(); ++second) {
        for (std::size_t first = 0; first < second; ++first) {
          expected.insert({{first, second}, plain::pair_length(strings[first], strings[second])});
        }
      }
      Lengths measured;
      EXPECT_TRUE(measure_pairs({strings, letters}, std::numeric_limits<double>::infinity(), budget,
                                [&](const MeasuredPair& pair) {
                                  measured.insert({{pair.first, pair.second}, pair.length});
                                }));
      ASSERT_EQ(measured, expected);
    }
  }
}

TEST_P(Kernels, MeasureOneStringWithOthersLikeTheTextbook) {
  Budget budget(ample_limits());
  const auto strings = boundary_strings(4);
  Random random(1);
  for (std::size_t string = 0; string < strings.size(); ++string) {
    std::vector<std::size_t> others;
    std::vector<Value> expected;
    while (others.size() <= 2 * lcs_lanes + 1) {
      ASSERT_EQ(lengths_with({strings, 4}, strings[string], others, budget), expected);
      others.push_back(random.between(0, strings.size() - 1));
      expected.push_back(plain::pair_length(strings[string], strings[others.back()]));
    }
  }
}

TEST(PairLengths, NeedNoTableForTheLongestString) {
  const std::vector<std::vector<Symbol>> strings{std::vector<Symbol>(100000, 0), {0, 1, 0}};
  Budget budget(limits_with_room(1000));
  Value length = 0;
  const auto keep = [&](const MeasuredPair& pair) { length = pair.length; };
  EXPECT_EQ(stop_of([&] { measure_pairs({strings, 2}, 0, budget, keep); }), std::nullopt);
  EXPECT_EQ(length, 2);
}

INSTANTIATE_TEST_SUITE_P(Targets, Kernels, all_targets(), target_name);

}  // namespace
}  // namespace lcsdd::test
