#include <lcsdd/bounds/pair_choice.hpp>

#include <lcsdd/mdd/support/buffer.hpp>
#include <lcsdd/mdd/support/parallel.hpp>

#include <algorithm>
#include <numeric>

namespace lcsdd::internal {

std::vector<StringPair> dissimilar_pairs(const Sequences& sequences, Budget& budget) {
  constexpr std::size_t max_partners = 4096;
  const std::size_t strings = sequences.size();
  const std::size_t letters = sequences.letters;
  if (strings < 2) return {};

  Buffer<Value> counts(strings * letters, 0, budget);
  for (std::size_t string = 0; string < strings; ++string) {
    for (const Symbol symbol : sequences[string]) ++counts[string * letters + symbol];
  }
  const auto count_bound = [&](std::size_t a, std::size_t b) {
    const Value* own = counts.data() + a * letters;
    return std::inner_product(own, own + letters, counts.data() + b * letters, Value{0},
                              std::plus(), [](Value x, Value y) { return std::min(x, y); });
  };

  std::vector<std::pair<Value, StringPair>> best(strings, {unbounded, {}});
  for_each_index(strings, [&](std::size_t string) {
    budget.check();
    for (std::size_t other = 0; other < strings; other += strings / max_partners + 1) {
      if (other == string) continue;
      const StringPair pair = std::minmax(string, other);
      best[string] = std::min(best[string], {count_bound(string, other), pair});
    }
  });
  std::ranges::sort(best);

  std::vector<StringPair> pairs;
  for (const auto& [bound, pair] : best) {
    if (pairs.empty() || pairs.back() != pair) pairs.push_back(pair);
  }
  return pairs;
}

std::vector<StringPair> consecutive_pairs(std::size_t strings, std::vector<StringPair> taken) {
  std::ranges::sort(taken);
  std::vector<StringPair> pairs;
  for (std::size_t second = 1; second < strings; ++second) {
    const StringPair pair(second - 1, second);
    if (!std::ranges::binary_search(taken, pair)) pairs.push_back(pair);
  }
  return pairs;
}

std::vector<StringPair> all_pairs(std::size_t strings) {
  std::vector<StringPair> pairs;
  for (std::size_t second = 1; second < strings; ++second) {
    for (std::size_t first = 0; first < second; ++first) pairs.emplace_back(first, second);
  }
  return pairs;
}

}  // namespace lcsdd::internal
