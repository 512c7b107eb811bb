// Bounds from a relaxed diagram of all the strings.
#pragma once

#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/problems/bound.hpp>
#include <lcsdd/problems/ledger.hpp>

namespace lcsdd::internal::lcs {

/// Compiles top-down if that is the method in `options`, and by A*C otherwise.
void bound_by_relaxed_diagram(const Sequences& sequences, const BoundOptions& options,
                              Budget& budget, Ledger& ledger);

}  // namespace lcsdd::internal::lcs
