// The rest tables against brute force, and their kernels against plain versions.
#include <lcsdd/bounds/rest_tables.hpp>

#include <gtest/gtest.h>
#include <support/brute_force.hpp>
#include <support/budgets.hpp>
#include <support/random_instances.hpp>
#include <support/targets.hpp>

#include <set>

namespace lcsdd::test {
namespace {

using namespace internal;

class Rests : public OnEachTarget {};
INSTANTIATE_TEST_SUITE_P(Targets, Rests, all_targets(), target_name);

std::vector<Rest> plain_child(const Strings& strings, const Rest* parent, Symbol letter) {
  std::vector<Rest> child;
  for (const auto& string : strings) {
    const auto from = string.end() - (parent[child.size()] - 1);
    child.push_back(static_cast<Rest>(string.end() - std::find(from, string.end(), letter)));
  }
  return child;
}

std::vector<std::size_t> passed_by(const Strings& strings, const std::vector<Rest>& rests) {
  std::vector<std::size_t> passed;
  for (const auto& string : strings) passed.push_back(string.size() + 1 - rests[passed.size()]);
  return passed;
}

/// The shortest LCS after the child, of one string with each other one.
Value pair_bound(const Strings& strings, const std::vector<Rest>& child, std::size_t string) {
  const std::vector<std::size_t> passed = passed_by(strings, child);
  Value least = unbounded;
  for (std::size_t other = 0; other < strings.size(); ++other) {
    least = std::min(
        least,
        BruteForce({strings[string], strings[other]}).after({passed[string], passed[other]}));
  }
  return least;
}

TEST_P(Rests, KeepEveryChildThatCanGoOnAndNoneThatTheTightestStringRulesOut) {
  Budget budget(ample_limits());
  std::size_t kept = 0;
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    const Instance instance = random_instance(
        seed, {.max_strings = seed % 8 == 0 ? 140U : 6U, .max_length = 14, .max_letters = 4});
    const auto& strings = instance.strings;
    const auto& alphabet = instance.alphabet;
    RestTables tables({strings, alphabet.size()}, budget);
    Random random(seed);
    const auto length = random.between<Value>(1, 4);
    tables.grow(length, 0);
    const RestView view = tables.view(length);

    const std::size_t count = random.between(1, 4);
    std::vector<Rest> parents(count * view.cells, nowhere<Rest>);
    for (std::size_t at = 0; at < count * strings.size(); ++at) {
      const std::size_t size = strings[at / count].size();
      parents[at % count * view.cells + at / count] = random.between<Rest>(size / 2 + 1, size + 1);
    }
    std::vector<Rest> children(parents.size() * view.letters);
    std::vector<BackPointer> links(count * view.letters);
    links.resize(rest_kernels().expand(view, parents.data(), count, children.data(), links.data()));
    kept += links.size();

    std::set<std::pair<std::size_t, Symbol>> made;
    for (const auto& [parent, letter] : links) {
      const Rest* row = &parents[parent * view.cells];
      const std::vector<Rest> child = plain_child(strings, row, letter);
      ASSERT_TRUE(std::equal(child.begin(), child.end(), &children[made.size() * view.cells]));
      for (std::size_t cell = strings.size(); cell < view.cells; ++cell) {
        ASSERT_EQ(children[made.size() * view.cells + cell], nowhere<Rest>);
      }
      ASSERT_TRUE(made.emplace(parent, letter).second);
      bool some_tightest_passes = false;
      for (std::size_t string = 0; string < strings.size() && !some_tightest_passes; ++string) {
        some_tightest_passes = row[string] == *std::min_element(row, row + view.cells) &&
                               1 + pair_bound(strings, child, string) >= length;
      }
      ASSERT_TRUE(some_tightest_passes) << seed;
    }
    BruteForce brute_force(strings);
    for (std::size_t at = 0; at < count * view.letters; ++at) {
      const auto letter = static_cast<Symbol>(at / count);
      const auto child = plain_child(strings, &parents[at % count * view.cells], letter);
      if (made.contains({at % count, letter}) || std::ranges::min(child) == 0) continue;
      ASSERT_LT(1 + brute_force.after(passed_by(strings, child)), length) << seed;
    }
  }
  EXPECT_GT(kept, 100U);
}

}  // namespace
}  // namespace lcsdd::test
