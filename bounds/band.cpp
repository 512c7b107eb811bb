#include <lcsdd/bounds/band.hpp>

#include <lcsdd/bounds/kernels/row_kernels.hpp>

#include <algorithm>
#include <bit>
#include <cmath>

namespace lcsdd::internal {

Band::Band(Sequence text, std::size_t whole_text, Sequence pattern, Direction direction,
           std::size_t floor, std::size_t letters, Budget& budget)
    : text_(text),
      pattern_(pattern),
      is_backward_(direction == Direction::backward),
      behind_(whole_text - floor),
      ahead_(pattern.size() - floor),
      flat_(pattern.size() / lane_bits + 1, all_flat, budget),
      numbers_(letters, 0, budget),
      words_(budget),
      matches_(budget) {}

void Band::advance(std::size_t rows) {
  flat_.get_allocator().budget().check();
  take_block(rows);
  end_ = std::min(flat_.size(), (row_ + block_.size() + ahead_) / lane_bits + 1);
  first_ = std::min(end_, (row_ - std::min(row_, behind_)) / lane_bits);
  if (first_ < end_) compute_block();
  row_ += block_.size();
}

void Band::take_block(std::size_t rows) {
  // Larger masks would leave the processor's cache.
  constexpr std::size_t max_mask_bits = std::size_t{1} << 25;
  const std::size_t max_letters = std::max<std::size_t>(32, max_mask_bits / (width() + rows));
  for (const Symbol letter : letters_) numbers_[letter] = 0;
  letters_.clear();
  block_.clear();
  const std::size_t end = std::min(text_.size(), row_ + rows);
  for (std::size_t row = row_; row < end && letters_.size() < max_letters; ++row) {
    const Symbol letter = at(text_, row);
    if (numbers_[letter] == 0) {
      letters_.push_back(letter);
      numbers_[letter] = static_cast<Symbol>(letters_.size());
    }
    block_.push_back(numbers_[letter]);
  }
}

void Band::compute_block() {
  const std::size_t per_lane = divide_up(end_ - first_, lcs_lanes);
  const std::size_t size = per_lane * lcs_lanes;
  const auto place_of = [&](std::size_t word) {
    return (word - first_) % per_lane * lcs_lanes + (word - first_) / per_lane;
  };
  words_.assign(size, all_flat);
  matches_.assign((letters_.size() + 1) * size, 0);
  for (std::size_t word = first_; word < end_; ++word) {
    words_[place_of(word)] = flat_[word];
    std::uint64_t* const matches = &matches_[place_of(word)];
    const std::size_t column = word * lane_bits;
    const std::size_t bits = std::min(lane_bits, pattern_.size() - column);
    const Sequence pattern = pattern_;
    for (std::size_t bit = 0; bit < bits; ++bit) {
      matches[numbers_[at(pattern, column + bit)] * size] |= std::uint64_t{1} << bit;
    }
  }
  kernels().advance_row(words_.data(), matches_.data(), per_lane, block_);
  for (std::size_t word = first_; word < end_; ++word) flat_[word] = words_[place_of(word)];
}

BandedPairTable::BandedPairTable(Sequence first, Sequence second, std::size_t target,
                                 std::size_t letters, Budget& budget)
    : second_length_(second.size()), rows_(budget), lengths_(budget) {
  Band band(first, first.size(), second, Direction::backward, target, letters, budget);
  // Closer rows would cost more for their masks than for their cells.
  const auto spacing = static_cast<std::size_t>(1 + 2 * std::sqrt(band.width()));
  const auto steps_in = [&](std::size_t word) {
    return std::popcount(band.flat()[word] ^ all_flat);
  };
  Value before = 0;
  for (std::size_t passed = 0; band.rows_done() < first.size();) {
    band.advance(spacing);
    const auto [begin, end] = band.window();
    for (; passed < begin; ++passed) before += steps_in(passed);
    rows_.push_back({band.rows_done(), begin, lengths_.size(), end - begin + 1});
    lengths_.push_back(before);
    for (std::size_t word = begin; word < end; ++word) {
      lengths_.push_back(lengths_.back() + steps_in(word));
    }
  }
}

std::size_t BandedPairTable::least_rest(std::size_t first_rest, Value length) const {
  const auto row = std::ranges::lower_bound(rows_, first_rest, {}, &Row::first_rest);
  if (row == rows_.end()) return length;
  const auto lengths = std::span(lengths_).subspan(row->start, row->count);
  const std::size_t enough = std::ranges::lower_bound(lengths, length) - lengths.begin();
  if (enough == 0) return length;
  if (enough == lengths.size()) return second_length_ + 1;
  return (row->first_word + enough - 1) * lane_bits + (length - lengths[enough - 1]);
}

}  // namespace lcsdd::internal
