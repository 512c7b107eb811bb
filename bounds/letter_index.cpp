#include <lcsdd/bounds/letter_index.hpp>

namespace lcsdd::internal {

LetterIndex::LetterIndex(const Sequences& sequences, Budget& budget)
    : starts_(budget), lists_(budget), places_(budget) {
  LimitPoller poller(budget, 1 << 16);
  lists_.assign(sequences.letters + 2, 0);
  std::size_t total = 0;
  starts_.push_back(0);
  for (const Sequence string : sequences.strings) {
    if ((total += string.size()) >= none) throw Stopped{StopReason::memory};
    starts_.push_back(static_cast<Position>(total));
    for (const Symbol letter : string) ++lists_[letter + std::size_t{2}];
    poller.step(string.size());
  }
  std::partial_sum(lists_.begin(), lists_.end(), lists_.begin());
  places_.resize(total);
  Position place = 0;
  for (const Sequence string : sequences.strings) {
    for (const Symbol letter : string) {
      places_[lists_[letter + std::size_t{1}]++] = place++;
      poller.step();
    }
  }
}

LetterIndex::Position LetterIndex::after(std::size_t string, Position position,
                                         Symbol letter) const {
  const auto end = places_.begin() + lists_[letter + std::size_t{1}];
  const auto next =
      std::lower_bound(places_.begin() + lists_[letter], end, starts_[string] + position);
  return next == end || *next >= starts_[string + 1] ? none : *next - starts_[string] + 1;
}

}  // namespace lcsdd::internal
