// Counts and lists the distinct longest common subsequences.
//
// The model passes each letter's next occurrence, so a word has one path. It leaves out a letter
// only if another could be put before it, which cannot happen in a longest word.
#pragma once

#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/problems/common/run.hpp>

namespace lcsdd::internal::lcs {

// All three need an optimal incumbent, count all optimal words, and list at most `listed`.

/// By whichever of the next two is likely to be faster.
Optima all_optima(std::size_t listed, RunContext& context);

/// Enumerates them, which suits many short strings. Empty if the forecast exceeds `seconds`.
std::optional<Optima> optima_depth_first(std::size_t listed, double seconds, RunContext& context);

/// Counts the paths of an exact diagram, which `BackwardLayers` keep small. It starts with the
/// witness's strings, and adds others until every word is a subsequence of them all.
Optima optima_by_diagram(std::size_t listed, RunContext& context);

}  // namespace lcsdd::internal::lcs
