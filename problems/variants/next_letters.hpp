// The letters that are worth appending next, for models whose moves pass a letter's next occurrence
// in every string.
//
// A letter is needless if another allowed one comes before it in every string. With a large
// alphabet nearly all are, and the few others are found without looking at the rest: take any
// allowed letter as a fence, and they come before it in some string.
#pragma once

#include <lcsdd/bounds/letter_index.hpp>
#include <lcsdd/problems/variants/model.hpp>

#include <algorithm>
#include <numeric>

namespace lcsdd::internal::variants {

using Letters = boost::container::small_vector<Symbol, 128>;

template <class Allowed>
class NextLetters {
 public:
  /// @param allowed says of a letter whether it may be appended.
  NextLetters(const Sequences& sequences, const LetterIndex& index, Row positions, Allowed allowed)
      : sequences_(sequences), index_(index), positions_(positions), allowed_(allowed) {}

  /// In the order in which the first string has them.
  [[nodiscard]] Letters find(LimitPoller poller) const {
    boost::container::small_vector<std::uint64_t, 128> keys;
    for (const Symbol letter : candidates()) {
      poller.step();
      const Cell next = allowed_(letter) ? index_.after(0, positions_[0], letter) : none;
      if (next != none) keys.push_back(std::uint64_t{next} << 32 | letter);
    }
    std::sort(keys.data(), keys.data() + keys.size());
    Letters letters;
    // Of the letters so far, row by row.
    boost::container::small_vector<Cell, 1024> ends;
    for (const std::uint64_t key : keys) {
      const auto letter = static_cast<Symbol>(key);
      poller.step(letters.size() + strings());
      ends.resize((letters.size() + 1) * strings(), boost::container::default_init);
      Cell* const own = &ends[letters.size() * strings()];
      if (pass(letter, own) && !is_preceded(ends.data(), own)) letters.push_back(letter);
    }
    return letters;
  }

 private:
  static constexpr Cell none = LetterIndex::none;

  [[nodiscard]] std::size_t strings() const { return sequences_.size(); }

  bool pass(Symbol letter, Cell* ends) const {
    for (std::size_t string = 0; string < strings(); ++string) {
      if ((ends[string] = index_.after(string, positions_[string], letter)) == none) return false;
    }
    return true;
  }

  /// It holds for a letter that is listed twice, too. With two strings, the letters so far descend
  /// in the second, so the last one decides.
  [[nodiscard]] bool is_preceded(const Cell* first, const Cell* own) const {
    if (strings() == 2 && own != first) first = own - 2;
    for (; first != own; first += strings()) {
      if (std::equal(first, first + strings(), own, std::less_equal())) return true;
    }
    return false;
  }

  [[nodiscard]] Letters candidates() const {
    constexpr std::size_t few_letters = 32;
    Letters letters;
    if (sequences_.letters > few_letters && add_before_fence(letters)) return letters;
    letters.resize(sequences_.letters);
    std::iota(letters.data(), letters.data() + letters.size(), 0);
    return letters;
  }

  /// It fails if no fence is close enough to save work.
  bool add_before_fence(Letters& letters) const {
    Rests ends(strings());
    Rests fence;
    std::size_t reach = sequences_.letters;
    const Sequence first = sequences_[0].subspan(positions_[0]);
    std::size_t at = 0;
    for (; at < first.size() && 2 * at < reach; ++at) {
      if (!allowed_(first[at]) || !pass(first[at], ends.data())) continue;
      const std::size_t skipped = std::transform_reduce(
          ends.begin(), ends.end(), positions_.begin(), std::size_t{0}, std::plus(), std::minus());
      if (skipped >= reach) continue;
      reach = skipped;
      fence = ends;
    }
    if (fence.empty()) {
      if (at == first.size()) letters.assign(first.begin(), first.end());
      return at == first.size();
    }
    for (std::size_t string = 0; string < strings(); ++string) {
      const Symbol* const symbols = sequences_[string].data();
      letters.insert(letters.end(), symbols + positions_[string], symbols + fence[string]);
    }
    return true;
  }

  const Sequences& sequences_;
  const LetterIndex& index_;
  Row positions_;
  Allowed allowed_;
};

/// Moves each position past the letter's next occurrence, if every string has one.
inline bool pass_letter(const LetterIndex& index, Row positions, Symbol letter, Blank child) {
  for (std::size_t string = 0; string < positions.size(); ++string) {
    child[string] = index.after(string, positions[string], letter);
    if (child[string] == LetterIndex::none) return false;
  }
  return true;
}

}  // namespace lcsdd::internal::variants
