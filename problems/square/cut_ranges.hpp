// Branch-and-bound over the cuts, for a few strings.
//
// With each cut in a range, the half of a square lies before the range's end and after its start.
// The LCS of those overlapping pieces bounds it. If that word is no solution, its copies overlap in
// some string, and splitting that range inside the overlap rules it out on both sides.
#pragma once

#include <lcsdd/problems/variants/variant.hpp>

namespace lcsdd::internal::variants {

inline constexpr Variant::Proof cut_range_proof{SearchKind::cut_ranges, "ranges of cuts"};

/// A subproblem is a range in each string. The highest bound comes first, so it falls as it goes.
std::unique_ptr<ResumableSearch> make_cut_range_search(RunContext& context);

}  // namespace lcsdd::internal::variants
