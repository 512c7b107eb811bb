#include <lcsdd/problems/square/halves.hpp>

#include <numeric>

namespace lcsdd::internal::variants {

std::vector<CutRange> cuts_around(Sequence half, const Sequences& sequences) {
  std::vector<CutRange> ranges;
  for (const Sequence string : sequences.strings) {
    CutRange range{.high = static_cast<Cell>(string.size())};
    for (std::size_t at = 0; at < half.size(); ++at) {
      while (string[range.low++] != half[at]) continue;
      while (string[--range.high] != half[half.size() - 1 - at]) continue;
    }
    ranges.push_back(range);
  }
  return ranges;
}

std::vector<Cell> central_cuts(Sequence half, const Sequences& sequences) {
  std::vector<Cell> cuts;
  for (const auto [low, high] : cuts_around(half, sequences)) {
    cuts.push_back(std::midpoint(low, high));
  }
  return cuts;
}

Halves::Halves(const Sequences& sequences, std::span<const CutRange> ranges, Budget& budget)
    : held_(2 * sequences.symbols() * sizeof(Symbol), budget), letters_(sequences.letters) {
  for (std::size_t string = 0; string < sequences.size(); ++string) {
    const Sequence symbols = sequences[string];
    strings_.emplace_back(symbols.begin(), symbols.begin() + ranges[string].high);
    strings_.emplace_back(symbols.begin() + ranges[string].low, symbols.end());
  }
}

Solution square_of(Sequence half) {
  Word word(half.begin(), half.end());
  word.insert(word.end(), half.begin(), half.end());
  return {std::move(word)};
}

}  // namespace lcsdd::internal::variants
