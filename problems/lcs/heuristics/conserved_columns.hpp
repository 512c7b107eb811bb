// Alignment with ordinary mismatch and gap costs, which finds what related strings have conserved.
//
// One string is the *pivot*, and the others are aligned to it. A *column* is a place in the pivot,
// and it is conserved if every string matches it with an equal symbol.
#pragma once

#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/mdd/support/budget.hpp>
#include <lcsdd/problems/common/result.hpp>

#include <vector>

namespace lcsdd::internal {

/// An alignment takes a byte for each pair of symbols. Longer strings are split at anchors, and
/// what has none goes window by window.
inline constexpr std::size_t widest_alignment = 2000;

/// The places in `pivot` that an alignment matches with an equal symbol, in ascending order. Up to
/// `widest_alignment` symbols it is a best one.
std::vector<std::size_t> matched_places(Sequence pivot, Sequence other, Budget& budget);

/// A common subsequence: the conserved columns, where a string that is unrelated to the pivot has
/// no say, less what such a string cannot hold.
Word conserved_symbols(const Sequences& sequences, std::size_t pivot, Budget& budget);

/// The few strings without which most columns are conserved, each with that number, the highest
/// first.
std::vector<CostlyString> costly_strings(const Sequences& sequences, Budget& budget);

}  // namespace lcsdd::internal
