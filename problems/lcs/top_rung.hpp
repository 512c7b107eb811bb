// The rung of all the strings in whatever memory there is, with its solution.
//
// Layers that are too wide are taken in batches. If not all layers can be kept, the last ones give
// the solution's end and the positions before it, and the strings up to there are solved again.
#pragma once

#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/problems/ledger.hpp>

#include <optional>

namespace lcsdd::internal::lcs {

struct TopRungOptions {
  /// In place of what the memory allows: the most nodes in a batch, and the bytes for old layers.
  std::optional<std::size_t> width{};
  std::optional<std::size_t> window_bytes{};
};

/// Makes the ledger's solution optimal. There are at least three strings, none too long for a rung.
/// @throws Stopped for lack of memory, if the batches would be too many.
void solve_top_rung(const Sequences& sequences, const TopRungOptions& options, Budget& budget,
                    Ledger& ledger);

/// Finishes the rung or retrace that the team has from a checkpoint, of all the strings or of some.
void resume_rung(const Sequences& sequences, Budget& budget, Ledger& ledger);

}  // namespace lcsdd::internal::lcs
