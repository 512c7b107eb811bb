// Where common subsequences of three strings can begin, for each length.
//
// If a match begins one of some length, so does every earlier match of its letter. These matches
// therefore form a staircase, and only its corners are kept.
#pragma once

#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/mdd/point_kernels.hpp>
#include <lcsdd/mdd/support/buffer.hpp>

#include <array>
#include <span>

namespace lcsdd::internal {

class TripleTable {
 public:
  using Corner = std::array<Coordinate, 3>;

  /// @param floor the table need not hold matches that no common subsequence of this length passes.
  TripleTable(std::size_t letters, Value floor, Budget& budget)
      : letters_(letters), floor_(floor), corners_(budget) {}

  /// Adds the corners of the next letter: all letters for length 1, then for length 2, and so on.
  void add(Buffer<Corner> corners) { corners_.push_back(std::move(corners)); }

  [[nodiscard]] Value floor() const { return floor_; }

  /// A match of `letter` begins a common subsequence of `length`, at least 1, if its ranks are at
  /// most those of one of these.
  [[nodiscard]] std::span<const Corner> corners(Value length, Symbol letter) const {
    const std::size_t at = (length - 1) * letters_ + letter;
    return at < corners_.size() ? corners_[at] : std::span<const Corner>();
  }

 private:
  std::size_t letters_;
  Value floor_;
  Buffer<Buffer<Corner>> corners_;
};

}  // namespace lcsdd::internal
