// Solutions for related strings: those that descend from one ancestor, as a gene family does.
#pragma once

#include <lcsdd/problems/lcs/heuristics/heuristics.hpp>

namespace lcsdd::internal::lcs {

/// Beams lose their way in longer related strings, and the guide `aligned` needs tables of pairs.
inline constexpr std::size_t max_length_for_beams = 5000;

/// What to try before the polish, each with those before it.
enum class FreshStarts { none, conserved_columns, beams };

/// Improves the run's best solution. Its effort does not depend on the clock, and grows about
/// linearly with the strings.
void improve_related(FreshStarts starts, RunContext& context);

/// The same on the trimmed strings, and within a time. It may find nothing in the limits.
void seek_related_solution(double seconds, RunContext& context,
                           FreshStarts starts = FreshStarts::beams);

/// Tries the conserved columns of one pivot after another, for all of this finite time.
void recombine_pivots(double seconds, Heuristics& heuristics, RunContext& context);

/// Cuts two common subsequences wherever their latest embeddings meet in all the strings, and joins
/// the longer part from between each two cuts. The result is at least as long as both.
Word recombined(Sequence one, Sequence other, const Sequences& sequences);

}  // namespace lcsdd::internal::lcs
