// Alignment with ordinary mismatch and gap costs, which finds what related strings have conserved.
#pragma once

#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/mdd/support/budget.hpp>

#include <vector>

namespace lcsdd::internal {

/// An alignment takes a byte for each pair of symbols, so longer strings go window by window.
inline constexpr std::size_t widest_alignment = 5000;

/// The places in `pivot` that a best alignment matches with an equal symbol, in descending order.
std::vector<std::size_t> matched_places(Sequence pivot, Sequence other, Budget& budget);

/// The pivot's symbols that match in its alignment with every string: a common subsequence.
Word conserved_symbols(const Sequences& sequences, std::size_t pivot, Budget& budget);

}  // namespace lcsdd::internal
