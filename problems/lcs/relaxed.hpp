// Bounds from a relaxed diagram of all the strings.
#pragma once

#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/mdd/compilation.hpp>
#include <lcsdd/problems/bound.hpp>
#include <lcsdd/problems/lcs/model.hpp>
#include <lcsdd/problems/ledger.hpp>

namespace lcsdd::internal::lcs {

/// Compiles top-down if that is the method in `options`, and by A*C otherwise. It enters each
/// bound in the ledger, and is compiled once for each size of cell.
template <class Cell>
void compile_relaxed(Compilation<Model<Cell>>& run, const BoundOptions& options, Ledger& ledger);

/// The same from the strings on, with no record of the arcs.
void bound_by_relaxed_diagram(const Sequences& sequences, const BoundOptions& options,
                              Budget& budget, Ledger& ledger);

}  // namespace lcsdd::internal::lcs
