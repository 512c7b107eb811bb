// Branch-and-bound over the cuts, for a few strings.
//
// With each cut in a range, the half of a square lies before the range's end and after its start.
// The LCS of those overlapping pieces bounds it. If that word is no solution, its copies overlap in
// some string, and splitting that range inside the overlap rules it out on both sides.
#pragma once

#include <lcsdd/problems/variants/context.hpp>

namespace lcsdd::internal::variants {

/// The box of the highest bound comes first, so the bound falls as it goes.
void search_cut_boxes(Context& context);

/// The same search as a claim's `Settle`.
Pieces settle_cut_boxes(Context& context, Pieces pieces, double seconds);

}  // namespace lcsdd::internal::variants
