#include <lcsdd/bounds/pair_tables.hpp>

#include <lcsdd/bounds/kernels/row_kernels.hpp>
#include <lcsdd/mdd/support/buffer.hpp>
#include <lcsdd/mdd/support/parallel.hpp>

#include <algorithm>
#include <numeric>

namespace lcsdd::internal {
namespace {

std::size_t words_per_row(std::size_t second_length) { return second_length / 64 + 1; }

}  // namespace

PairTable::PairTable(Sequence first, Sequence second, std::size_t letters, Budget& budget)
    : second_length_(second.size()), blocks_(bytes(first, second) / sizeof(PairBlock), budget) {
  const std::size_t words = words_per_row(second.size());
  Buffer<std::uint64_t> matches(letters * words, 0, budget);
  for (std::size_t bit = 0; bit < second.size(); ++bit) {
    matches[second[second.size() - 1 - bit] * words + bit / 64] |= std::uint64_t{1} << bit % 64;
  }
  Buffer<std::uint64_t> flat(words, ~std::uint64_t{0}, budget);
  std::fill_n(&blocks_[first.size() * 2 * words], 2 * words, PairBlock{});
  const auto fill_row = kernels().pair_table_row;
  LimitPoller poller(budget, 1 << 18);
  for (std::size_t row = first.size(); row-- > 0; poller.step(words)) {
    fill_row(flat.data(), &matches[first[row] * words], words, &blocks_[row * 2 * words]);
  }
}

std::size_t PairTable::bytes(Sequence first, Sequence second) {
  return (first.size() + 1) * 2 * words_per_row(second.size()) * sizeof(PairBlock);
}

std::size_t PairTable::scratch_bytes(Sequence second, std::size_t letters) {
  return (letters + 1) * words_per_row(second.size()) * sizeof(std::uint64_t);
}

PairView PairTable::view(std::size_t first_cell, std::size_t second_cell) const {
  return {.blocks = blocks_.data(),
          .blocks_per_row = static_cast<std::uint32_t>(2 * words_per_row(second_length_)),
          .second_length = static_cast<std::uint32_t>(second_length_),
          .first_cell = static_cast<std::uint32_t>(first_cell),
          .second_cell = static_cast<std::uint32_t>(second_cell)};
}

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

std::size_t reserve_beside_tables(const Budget& budget) {
  constexpr double bytes_per_second = 4e8;
  const auto free = static_cast<double>(budget.free_bytes());
  const double affordable = std::max(0.0, budget.remaining_seconds()) / 2 * bytes_per_second;
  return static_cast<std::size_t>(std::max(free / 2, free - affordable));
}

void PairTables::add(const Sequences& sequences, const std::vector<StringPair>& wanted,
                     std::size_t reserve, Budget& budget) {
  std::vector<StringPair> fitting;
  for (const auto& [first, second] : wanted) {
    const std::size_t bytes = PairTable::bytes(sequences[first], sequences[second]);
    const std::size_t scratch = PairTable::scratch_bytes(sequences[second], sequences.letters);
    if (reserve + bytes + scratch > budget.free_bytes()) continue;
    reserve += bytes;
    fitting.emplace_back(first, second);
  }
  auto made = make_in_parallel(fitting.size(), [&](std::size_t at) {
    budget.check();
    const auto [first, second] = fitting[at];
    return PairTable(sequences[first], sequences[second], sequences.letters, budget);
  });
  for (std::size_t at = 0; at < fitting.size(); ++at) {
    views.push_back(made[at].view(fitting[at].first, fitting[at].second));
    tables.push_back(std::move(made[at]));
  }
}

std::vector<StringPair> telling_pairs(const Sequences& sequences, Budget& budget) {
  const bool is_few = sequences.size() <= max_strings_for_all_pairs;
  return is_few ? all_pairs(sequences.size()) : dissimilar_pairs(sequences, budget);
}

}  // namespace lcsdd::internal
