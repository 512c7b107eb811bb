#include <lcsdd/problems/lcs/two_strings.hpp>

#include <lcsdd/bounds/pair_lengths.hpp>
#include <lcsdd/bounds/pair_tables.hpp>
#include <lcsdd/mdd/support/parallel.hpp>

#include <array>

namespace lcsdd::internal {
namespace {

Word read_off_table(Sequence first, Sequence second, std::size_t letters, Budget& budget) {
  const PairTable table(first, second, letters, budget);
  const PairView rests = table.view();
  Word word;
  for (std::uint32_t in_first = 0, in_second = 0; rests.at(in_first, in_second) > 0;) {
    if (first[in_first] == second[in_second]) {
      word.push_back(first[in_first]);
      ++in_first;
      ++in_second;
    } else if (rests.at(in_first + 1, in_second) == rests.at(in_first, in_second)) {
      ++in_first;
    } else {
      ++in_second;
    }
  }
  return word;
}

/// How much of `second` goes with `front`, in a longest subsequence common to it and both halves.
std::size_t best_cut(Sequence front, Sequence back, Sequence second, std::size_t letters,
                     Budget& budget) {
  const auto lengths = make_in_parallel(2, [&](std::size_t half) {
    const Direction direction = half == 0 ? Direction::forward : Direction::backward;
    return lengths_by_prefix(second, half == 0 ? front : back, direction, letters, budget);
  });
  const auto through = [&](std::size_t cut) {
    return lengths[0][cut] + lengths[1][second.size() - cut];
  };
  std::size_t best = 0;
  for (std::size_t cut = 1; cut <= second.size(); ++cut) {
    if (through(cut) > through(best)) best = cut;
  }
  return best;
}

}  // namespace

Word longest_common_word(Sequence first, Sequence second, std::size_t letters, Budget& budget,
                         std::size_t table_bytes) {
  budget.check();
  // The longer string is halved, and the shorter one is held as bits.
  if (first.size() < second.size()) std::swap(first, second);
  if (second.empty()) return {};
  if (first.size() == 1 || PairTable::bytes(first, second) <= table_bytes) {
    return read_off_table(first, second, letters, budget);
  }
  const std::array halves{first.first(first.size() / 2), first.subspan(first.size() / 2)};
  const std::size_t cut = best_cut(halves[0], halves[1], second, letters, budget);
  const std::array parts{second.first(cut), second.subspan(cut)};
  std::vector<Word> words = make_in_parallel(2, [&](std::size_t half) {
    return longest_common_word(halves[half], parts[half], letters, budget, table_bytes);
  });
  words[0].insert(words[0].end(), words[1].begin(), words[1].end());
  return std::move(words[0]);
}

}  // namespace lcsdd::internal
