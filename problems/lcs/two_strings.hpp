// A longest common subsequence of two strings: bit-parallel, in linear space, on all threads.
//
// One string is halved, and the LCS lengths of its halves with all prefixes and suffixes of the
// other say where to cut that one (Hirschberg 1975). A small part is read off its whole table.
#pragma once

#include <lcsdd/bounds/sequences.hpp>

namespace lcsdd::internal {

/// @param table_bytes parts whose table takes at most this much are not cut further.
Word longest_common_word(Sequence first, Sequence second, std::size_t letters, Budget& budget,
                         std::size_t table_bytes = std::size_t{1} << 20);

}  // namespace lcsdd::internal
