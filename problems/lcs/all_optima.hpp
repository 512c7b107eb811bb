// Counts and lists the distinct longest common subsequences.
//
// The model passes each letter's next occurrence, so a word has one path. It leaves out a letter
// only if another could be put before it, which cannot happen in a longest word.
#pragma once

#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/problems/ledger.hpp>

namespace lcsdd::internal::lcs {

// All three need a ledger whose solution is optimal, and list at most `listed` words.

/// By whichever of the next two is likely to be faster.
Optima all_optima(const Sequences& sequences, std::size_t listed, Budget& budget, Ledger& ledger);

/// One by one, for many short strings. Empty if that would take more than `seconds`.
std::optional<Optima> optima_by_dive(const Sequences& sequences, std::size_t listed, double seconds,
                                     Budget& budget, Ledger& ledger);

/// As the paths of a diagram, which the witness's `BackwardLayers` keep small. It is of the witness
/// alone, and gets further strings only as long as one of them lacks some of its words.
Optima optima_by_diagram(const Sequences& sequences, std::size_t listed, Budget& budget,
                         Ledger& ledger);

}  // namespace lcsdd::internal::lcs
