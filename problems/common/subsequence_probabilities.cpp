#include <lcsdd/problems/common/subsequence_probabilities.hpp>

#include <algorithm>
#include <cmath>

namespace lcsdd::internal {

SubsequenceProbabilities::SubsequenceProbabilities(double match, std::size_t longest_string,
                                                   std::size_t longest_word, Budget& budget)
    : longest_word_(longest_word), table_(longest_word + 1 + 2 * chance_block, budget) {
  match = std::clamp(match, 1e-9, 1 - 1e-9);
  const double log_match = std::log(match);
  const double log_miss = std::log1p(-match);
  Buffer<double> row(table_.row_size(), log_of_zero, budget);
  row[0] = 0;
  table_.reserve(longest_string + 1);
  LimitPoller poller(budget, 1 << 16);
  for (std::size_t string = 0; string <= longest_string; ++string, poller.step(row.size())) {
    // Short words are as good as sure to fit.
    for (std::size_t word = std::min(string, longest_word); word > 0 && row[word] < -1e-12;
         --word) {
      const double hit = row[word - 1] + log_match;
      const double miss = row[word] + log_miss;
      row[word] = std::max(hit, miss) + std::log1p(std::exp(-std::abs(hit - miss)));
    }
    std::ranges::transform(row, table_.add().begin(),
                           [](double cell) { return static_cast<float>(cell); });
  }
}

std::uint32_t SubsequenceProbabilities::add_pattern(std::size_t length) {
  const std::span<float> row = table_.add();
  for (std::size_t word = 0; word < row.size(); ++word) {
    const bool may_hold = length <= word && word <= longest_word_;
    row[word] = may_hold ? log_chance(length, word) : log_of_zero;
  }
  return static_cast<std::uint32_t>(table_.size() - 1);
}

float SubsequenceProbabilities::sum_over_words(std::span<const std::uint32_t> lengths,
                                               float log_letters, float guess) const {
  constexpr float negligible = 1e-3F;
  const FloatRows rows{table_.data(), table_.row_size(), lengths};
  const float middle = std::min(guess, static_cast<float>(longest_word_));
  std::size_t low = static_cast<std::size_t>(std::max(middle - chance_block / 2.0F + 1, 1.0F));
  std::size_t high = low + chance_block;
  ChanceSum total = kernels_.sum_chances(rows, low, log_letters);
  while (total.last_term > negligible && high <= longest_word_) {
    const ChanceSum more = kernels_.sum_chances(rows, high, log_letters);
    total = {total.sum + more.sum, total.first_term, more.last_term};
    high += chance_block;
  }
  while (total.first_term < 1 - negligible && low > 1) {
    // The first block may overlap the sum so far, which then starts afresh.
    if (low <= chance_block) return sum_over_words(lengths, log_letters, 0);
    low -= chance_block;
    const ChanceSum more = kernels_.sum_chances(rows, low, log_letters);
    total = {total.sum + more.sum, more.first_term, total.last_term};
  }
  return static_cast<float>(low - 1) + total.sum;
}

}  // namespace lcsdd::internal
