// The occurrences of each letter in one string, laid out for work on one letter at a time.
#pragma once

#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/mdd/point_kernels.hpp>
#include <lcsdd/mdd/support/buffer.hpp>

#include <cstdint>
#include <span>

namespace lcsdd::internal {

class Occurrences {
 public:
  /// A position must fit a cell. The three pair tables of longer strings would take over 3 GB.
  static constexpr std::size_t max_length = 65000;
  /// So must twice a *rank*: an occurrence's number among those of its letter, from 1.
  static constexpr std::size_t max_count = 32500;

  Occurrences(Sequence string, std::size_t letters, Budget& budget);

  /// For each position the rank of the letter's next occurrence, or one more than its count.
  [[nodiscard]] const Coordinate* ranks(Symbol letter) const { return ranks_[letter].data(); }

  /// For each position and letter, a bit for each of the first 64 letters that comes before the
  /// letter's next occurrence. The rows are padded.
  [[nodiscard]] const Rows<std::uint64_t>& skipped() const { return skipped_; }

  /// For each rank the position just past that occurrence, after a 0 for rank 0.
  [[nodiscard]] const Coordinate* ends(Symbol letter) const { return &ends_[first_end_[letter]]; }

  [[nodiscard]] Coordinate count(Symbol letter) const {
    return static_cast<Coordinate>(ranks_[letter].back() - 1);
  }

 private:
  Rows<Coordinate> ranks_;
  Rows<std::uint64_t> skipped_;
  Buffer<Coordinate> ends_;
  Buffer<std::size_t> first_end_;
};

/// Whether a rung of the ladder can take this string, and whether it can take each of these.
bool fits_a_rung(Sequence string);
bool all_fit_a_rung(const Sequences& sequences);

}  // namespace lcsdd::internal
