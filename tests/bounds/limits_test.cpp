// The bound filter and its kernels against a plain search of the corners, on every instruction set.
#include <lcsdd/bounds/bound_filter.hpp>

#include <gtest/gtest.h>
#include <support/budgets.hpp>
#include <support/point_inputs.hpp>
#include <support/targets.hpp>

namespace lcsdd::test {
namespace {

using namespace internal;

/// In strings of one letter, a position's next rank is one more than the position.
class BoundFilters : public OnEachTarget {
 protected:
  void make_strings(std::size_t count, std::size_t length) {
    const Word run(length, 0);
    strings.clear();
    while (strings.size() < count) strings.emplace_back(run, 1, budget);
  }

  /// Whether each match passes.
  std::vector<bool> passing(const BoundTables& tables, const PointList& matches,
                            BoundFilter::Effort effort, Value length = 1) {
    Rows<Coordinate> positions = rows_of(matches, strings.size(), budget);
    for (std::size_t row = 0; row < positions.size(); ++row) {
      for (Coordinate& cell : positions[row].first(strings.size())) --cell;
    }
    std::vector<bool> passes(matches.size());
    BoundFilter filter(budget);
    if (!filter.draw(tables, 0, length, Box(points_of(positions)), matches.size())) return passes;
    std::vector<Coordinate> cells((strings.size() + 1) * Batch::max_count);
    Batch batch{cells.data(), Batch::max_count, strings.size(), matches.size()};
    for (std::size_t string = 0; string < strings.size(); ++string) {
      for (std::size_t at = 0; at < matches.size(); ++at)
        batch.column(string)[at] = matches[at][string];
    }
    filter.apply(batch, effort);
    for (std::size_t at = 0; at < batch.count; ++at) {
      passes[batch.ids()[at]] = true;
      for (std::size_t string = 0; string < strings.size(); ++string) {
        EXPECT_EQ(filter.range(string).low + batch.column(string)[at],
                  matches[batch.ids()[at]][string]);
      }
    }
    return passes;
  }

  Budget budget{ample_limits()};
  Random random{1};
  std::vector<Occurrences> strings;
};

TEST_P(BoundFilters, PassAllMatchesBelowACornerAndUnlessRoundedNoOthers) {
  int wrongly_passed = 0;
  int pruned_though_rounded = 0;
  for (int trial = 0; trial < share_of(300) && !HasFailure(); ++trial) {
    const bool is_exact = trial % 2 == 0;
    const std::size_t length =
        is_exact ? random.between(2, 6) : random.one_of({40, 256, 257, 1000});
    make_strings(random.between(5, 10), length);
    TableView view{nullptr, random.between(3, 5)};
    const std::size_t first_cell = random.between(0, strings.size() - 1);
    for (std::size_t place = 0; place < view.strings; ++place)
      view.cells[place] = (first_cell + place) % strings.size();
    const PointList reversed = front_of_points(random, random.between(0, 60), view.strings, length);
    const std::vector<Coordinate> counts(view.strings, static_cast<Coordinate>(length));
    CornerTable table(1, {}, budget);
    table.add({points_of(rows_of(reversed, view.strings, budget)), counts, budget});
    view.table = &table;

    // Some lie past the last occurrence, and some on a corner.
    PointList matches =
        random_points(random, random.one_of<std::size_t>({61, 64, 65, 500, Batch::max_count}),
                      strings.size(), length + 1);
    for (std::size_t at = 0; at < reversed.size(); ++at) {
      for (std::size_t place = 0; place < view.strings; ++place) {
        matches[at][view.cells[place]] = static_cast<Coordinate>(length + 1 - reversed[at][place]);
      }
    }
    const auto effort =
        random.one_of({BoundFilter::Effort::whole, BoundFilter::Effort::while_it_pays});
    const std::vector<bool> passes = passing({strings, {}, {&view, 1}}, matches, effort);
    for (std::size_t at = 0; at < matches.size(); ++at) {
      const bool exists = std::ranges::max(matches[at]) <= length;
      Point from_the_end(row_block);
      for (std::size_t place = 0; place < view.strings; ++place) {
        from_the_end[place] = static_cast<Coordinate>(length + 1 - matches[at][view.cells[place]]);
      }
      const bool expected = exists && plain::any_covers(reversed, from_the_end);
      if (is_exact || expected || !exists) {
        ASSERT_EQ(passes[at], expected) << trial;
      } else {
        ++(passes[at] ? wrongly_passed : pruned_though_rounded);
      }
    }
  }
  EXPECT_GT(wrongly_passed, 0);
  EXPECT_GT(pruned_though_rounded, 5 * wrongly_passed);
}

/// Over 255 ranks, a pair's limits are rounded too.
TEST_P(BoundFilters, PassAllMatchesThatBeginTheLengthInAPair) {
  for (const std::size_t length : {200, 255, 256, 700}) {
    make_strings(2, length);
    const Word run(length, 0);
    const PairTable pair(run, run, 1, budget);
    const PairView view = pair.view();
    const PointList matches = random_points(random, Batch::max_count, 2, length + 1);
    const std::vector<bool> passes =
        passing({strings, {&view, 1}}, matches, BoundFilter::Effort::whole, 100);
    for (std::size_t at = 0; at < matches.size(); ++at) {
      const std::size_t begun = length + 1 - std::ranges::max(matches[at]);
      if (begun >= 100 || begun < 96 || length <= LimitGrid::max_limit) {
        ASSERT_EQ(passes[at], begun >= 100) << length;
      }
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Targets, BoundFilters, all_targets(), target_name);

}  // namespace
}  // namespace lcsdd::test
