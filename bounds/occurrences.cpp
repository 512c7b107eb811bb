#include <lcsdd/bounds/occurrences.hpp>

#include <lcsdd/bounds/kernels/letter_kernels.hpp>

#include <algorithm>
#include <cassert>
#include <utility>

namespace lcsdd::internal {

Occurrences::Occurrences(Sequence string, std::size_t letters, Budget& budget)
    : ranks_(string.size() + 1, budget),
      skipped_(round_up(letters, skipped_block), budget),
      ends_(budget),
      first_end_(budget) {
  assert(fits_a_rung(string));
  ranks_.reserve(letters);
  LimitPoller poller(budget, 1 << 18);
  for (Symbol letter = 0; letter < letters; ++letter, poller.step(string.size())) {
    first_end_.push_back(ends_.size());
    ends_.push_back(0);
    const std::span<Coordinate> ranks = ranks_.add();
    ranks[0] = 1;
    for (std::size_t at = 0; at < string.size(); ++at) {
      ranks[at + 1] = ranks[at];
      if (string[at] != letter) continue;
      ++ranks[at + 1];
      ends_.push_back(static_cast<Coordinate>(at + 1));
    }
  }
  skipped_.reserve(string.size() + 1);
  skipped_.resize(string.size() + 1);
  std::ranges::fill(skipped_[string.size()], 0);
  for (std::size_t at = string.size(); at-- > 0; poller.step(letters)) {
    const std::uint64_t bit = string[at] < 64 ? std::uint64_t{1} << string[at] : 0;
    std::ranges::transform(skipped_[at + 1], skipped_[at].begin(),
                           [bit](auto later) { return later | bit; });
    skipped_[at][string[at]] = 0;
  }
}

bool fits_a_rung(Sequence string) {
  if (string.size() <= Occurrences::max_count) return true;
  if (string.size() > Occurrences::max_length) return false;
  // A letter that is too frequent fills over half of the string, so a majority vote finds it.
  static_assert(Occurrences::max_length <= 2 * Occurrences::max_count);
  Symbol candidate = 0;
  std::size_t lead = 0;
  for (const Symbol symbol : string) {
    if (lead == 0) candidate = symbol;
    lead = symbol == candidate ? lead + 1 : lead - 1;
  }
  return std::cmp_less_equal(std::ranges::count(string, candidate), Occurrences::max_count);
}

bool all_fit_a_rung(const Sequences& sequences) {
  return std::ranges::all_of(sequences.strings, fits_a_rung);
}

}  // namespace lcsdd::internal
