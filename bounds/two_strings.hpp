// A longest common subsequence of two strings, in linear space and in time that grows with their
// *distance*: the number of symbols of both that it leaves out.
//
// A band of the LCS matrix (band.hpp) is computed from both ends to the middle of one string, which
// says where to cut the other (Hirschberg 1975). A part at a small distance is solved by diagonal
// transition (Myers 1986).
#pragma once

#include <lcsdd/bounds/sequences.hpp>

#include <functional>

namespace lcsdd::internal {

struct PairOptions {
  /// Parts at up to this distance are not cut further. They take memory in its square.
  std::size_t small_distance = 400;
  /// Called before each wider band, with a bound on the length and the band's number of cells.
  std::function<void(Value bound, double cells)> on_band{};
};

/// Both use up to two threads for a cut, and all threads for the parts.
Value longest_common_length(Sequence first, Sequence second, std::size_t letters, Budget& budget,
                            const PairOptions& options = {});
Word longest_common_word(Sequence first, Sequence second, std::size_t letters, Budget& budget,
                         const PairOptions& options = {});

}  // namespace lcsdd::internal
