// The square problem's entry in the registry, and its own searches.
#pragma once

#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/variants/variant.hpp>

namespace lcsdd::internal::variants {

// Branch-and-bound over the cuts, for a few strings.
//
// With each cut in a range, a square's half lies both before the range's end and after its start.
// So the LCS of those prefixes and suffixes bounds it. If that word is no solution, its copies
// overlap in some string, and splitting that range inside the overlap rules it out on both sides.

inline constexpr Variant::Proof cut_range_proof{SearchKind::cut_ranges, "ranges of cuts"};

/// A subproblem is a range in each string. The highest bound comes first, so it falls as it goes.
std::unique_ptr<ResumableSearch> make_cut_range_search(RunContext& context);

// Local searches over the cuts, which judge them by the LCS heuristics (Djukanovic 2020, section
// 5.2). Each thread searches on its own, and takes up the others' better solutions.
//
// They run until a limit or a proof, and with no time limit until they have long found nothing.

/// Moves some cuts at random, and judges them by Best-Next (RLS).
void search_cuts_at_random(RunContext& context);

/// Moves ever more cuts until that gains, and judges the promising ones by a beam (RVNS).
void search_cuts_by_neighbourhoods(RunContext& context, std::size_t width);

extern const VariantKind square_kind;

}  // namespace lcsdd::internal::variants
