// The kernels of a leader pass against plain versions, on every instruction set.
#include <lcsdd/bounds/kernels/leader_kernels.hpp>

#include <gtest/gtest.h>
#include <support/random_instances.hpp>
#include <support/targets.hpp>

#include <set>

namespace lcsdd::test {
namespace {

using namespace internal;

using LeaderKernelTest = OnEachTarget;

/// Rows of values near the top of the cell's range, where a signed comparison would fail.
template <class Cell>
struct RandomRows {
  RandomRows(Random& random, std::size_t count, std::size_t its_cells, Cell base,
             std::size_t spread)
      : cells(its_cells), values(count * cells) {
    for (std::size_t row = 0; row < count; ++row) {
      const std::size_t level = random.between(0, spread);
      for (std::size_t at = 0; at < cells; ++at) {
        values[row * cells + at] =
            static_cast<Cell>(base + level + (random.one_in(cells / 2) ? 1 : 0));
      }
    }
  }

  const Cell* operator[](std::size_t row) const { return values.data() + row * cells; }
  bool covers(std::size_t row, const Cell* other) const {
    return std::equal((*this)[row], (*this)[row + 1], other, std::less_equal());
  }

  std::size_t cells;
  std::vector<Cell> values;
};

template <class Cell>
void expect_plain_labels(Random& random) {
  const std::size_t strings = random.between(1, 20);
  const std::size_t columns = random.one_of({4, 8, 24});
  const std::size_t count = random.between(0, 9);
  const RandomRows<Cell> states(random, count, padded(strings), 0, 5);
  std::vector<std::vector<Label>> tables(strings);
  std::vector<const Label*> after;
  for (std::vector<Label>& table : tables) {
    table = random.string(7 * columns, 100);
    table[random.between(0, table.size() - 1)] = nowhere<Label>;
    after.push_back(table.data());
  }
  const auto end = random.between<Label>(80, 101);
  std::multiset<std::pair<Label, NodeId>> expected;
  for (NodeId parent = 0; parent < count; ++parent) {
    for (std::size_t letter = 0; letter < columns; ++letter) {
      Label label = 0;
      for (std::size_t at = 0; at < strings; ++at)
        label = std::max(label, tables[at][states[parent][at] * columns + letter]);
      if (label < end) expected.emplace(label, parent + 3);
    }
  }
  std::vector<LabelledChild> children(count * columns);
  children.resize(leader_kernels<Cell>().label_children({after, columns}, states[0], states.cells,
                                                        3, count, end, children.data()));
  std::multiset<std::pair<Label, NodeId>> found;
  for (const auto [label, parent] : children) found.emplace(label, parent);
  ASSERT_EQ(found, expected);
}

template <class Cell>
void expect_plain_groups(Random& random) {
  const RandomRows<Cell> states(random, 30, row_block * random.between(1, 5), nowhere<Cell> / 2 - 2,
                                4);
  std::vector<NodeId> members;
  std::vector<NodeId> starts{0};
  std::vector<Cell> expected;
  for (std::size_t groups = random.between(0, 40); groups > 0; --groups) {
    const auto row = expected.insert(expected.end(), states.cells, nowhere<Cell>);
    for (std::size_t size = random.one_of({1, 1, 2, 5, 150}); size > 0; --size) {
      members.push_back(random.between<NodeId>(0, 29));
      std::transform(row, expected.end(), states[members.back()], row, std::ranges::min);
    }
    starts.push_back(static_cast<NodeId>(members.size()));
  }
  std::vector<Cell> merged(expected.size());
  leader_kernels<Cell>().merge_groups(states[0], states.cells, members.data(), starts,
                                      merged.data());
  ASSERT_EQ(merged, expected);
}

template <class Cell>
void expect_plain_pruning(Random& random) {
  const std::size_t cells = row_block * random.between(1, 5);
  const Cell base = nowhere<Cell> / 2 - 2;
  const RandomRows<Cell> states(random, 40, cells, base, 2);
  const RandomRows<Cell> limits(random, 1, cells, base + 1, 2);
  RandomRows<Cell> best(random, 3, cells, base + 1, 3);
  std::fill_n(best.values.begin(), cells, base);
  const RandomRows<Cell> completions(random, 9, cells, 6, 4);
  const std::vector<Cell> lengths(cells, base + 9);
  const std::vector<Family> families{{.leader = 1, .base = 6, .first = 3, .count = 3},
                                     {.leader = 7, .base = 5, .first = 6, .count = 3}};
  const std::vector<std::uint32_t> leaders = random.string(40, 3);
  const PruningRules<Cell> rules{cells,
                                 limits[0],
                                 best[0],
                                 random.between(0, 2),
                                 random.one_in(2),
                                 {random.one_in(3) ? nullptr : completions[0], 2, families, 1},
                                 lengths.data()};
  const std::size_t spared = random.between(0, 5);

  std::vector<NodeId> expected;
  for (NodeId node = 0; node < leaders.size(); ++node) {
    bool is_covered = false;
    for (std::size_t row = 1; node >= spared && row <= rules.best_count; ++row)
      is_covered |= best.covers(row, states[node]);
    for (std::size_t at = expected.size(), seen = 0; rules.looks_back && seen < 4 && at-- > 0;) {
      if (leaders[expected[at]] != leaders[node]) continue;
      ++seen;
      is_covered |= states.covers(expected[at], states[node]);
    }
    std::vector<Cell> rests(cells);
    std::transform(lengths.begin(), lengths.end(), states[node], rests.begin(), std::minus<Cell>());
    bool fits = !rules.completions.rows || completions.covers(1, rests.data()) ||
                completions.covers(2, rests.data());
    for (const Family& family : families) {
      const auto distance = std::min<std::uint32_t>(rests[family.leader] - family.base, 2);
      fits |= completions.covers(family.first + distance, rests.data());
    }
    if (fits && !is_covered && states.covers(node, limits[0])) expected.push_back(node);
  }
  std::vector<LeaderMemory<Cell>> memory(3);
  std::vector<Cell> scratch(cells);
  std::vector<NodeId> kept(leaders.size());
  kept.resize(leader_kernels<Cell>().prune(rules, states[0], leaders, spared, memory.data(),
                                           scratch.data(), kept.data()));
  ASSERT_EQ(kept, expected);
}

TEST_P(LeaderKernelTest, AgreeWithThePlainVersions) {
  Random random(1);
  for (int trial = 0; trial < 300 && !HasFailure(); ++trial) {
    expect_plain_labels<std::uint16_t>(random);
    expect_plain_labels<std::uint32_t>(random);
    expect_plain_groups<std::uint16_t>(random);
    expect_plain_groups<std::uint32_t>(random);
    expect_plain_pruning<std::uint16_t>(random);
    expect_plain_pruning<std::uint32_t>(random);
  }
}

INSTANTIATE_TEST_SUITE_P(Targets, LeaderKernelTest, all_targets(), target_name);

TEST(Buckets, AscendWithoutAGap) {
  for (std::uint32_t bits = 1; bits <= 8; ++bits) {
    EXPECT_EQ(bucket_of((1U << bits) - 1, bits), (1U << bits) - 1);
    for (std::uint32_t distance = 0; distance < 5000; ++distance) {
      ASSERT_LE(bucket_of(distance + 1, bits) - bucket_of(distance, bits), 1);
    }
  }
}

}  // namespace
}  // namespace lcsdd::test
