// Counts and lists the distinct longest common subsequences.
//
// The model passes each letter's next occurrence, so a word has one path. It leaves out a letter
// only if another could be put before it, which cannot happen in a longest word.
#pragma once

#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/problems/common/run.hpp>

namespace lcsdd::internal::lcs {

// All three need an incumbent that is optimal, and list at most `listed` words.

/// By whichever of the next two is likely to be faster.
Optima all_optima(std::size_t listed, RunContext& context);

/// One by one, for many short strings. Empty if that would take more than `seconds`.
std::optional<Optima> optima_depth_first(std::size_t listed, double seconds, RunContext& context);

/// As the paths of a diagram, which the witness's `BackwardLayers` keep small. It is of the witness
/// alone, and gets further strings only as long as one of them lacks some of its words.
Optima optima_by_diagram(std::size_t listed, RunContext& context);

}  // namespace lcsdd::internal::lcs
