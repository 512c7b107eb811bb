// With a cut in each string, a square's half is a common subsequence of all the pieces.
#pragma once

#include <lcsdd/problems/variants/model.hpp>

namespace lcsdd::internal::variants {

/// The cuts of one string from `low` to `high`, both included. It is empty if `low` is higher.
struct CutRange {
  Cell low = 0;
  Cell high = 0;
};

/// For each string, the cuts that leave the word on both sides. Every string holds it once.
std::vector<CutRange> cuts_around(Sequence half, const Sequences& sequences);

/// The middles of those, or of the strings if the word is empty.
std::vector<Cell> central_cuts(Sequence half, const Sequences& sequences);

/// For each string the piece before its range's last cut, and the piece after its first.
class Halves {
 public:
  Halves(const Sequences& sequences, std::span<const CutRange> ranges, Budget& budget);
  [[nodiscard]] Sequences view() const { return {strings_, letters_}; }

 private:
  Reservation held_;
  std::vector<Word> strings_;
  std::size_t letters_;
};

inline Sequence half_of(const Word& square) { return Sequence(square).first(square.size() / 2); }

Solution square_of(Sequence half);

}  // namespace lcsdd::internal::variants
