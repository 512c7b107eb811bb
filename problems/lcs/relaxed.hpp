// The papers' relaxed diagrams of all the strings: top-down, and A*C.
#pragma once

#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/problems/common/options.hpp>
#include <lcsdd/problems/ledger.hpp>

namespace lcsdd::internal::lcs {

void bound_by_relaxed_diagram(const Sequences& sequences, const BoundOptions& options,
                              Budget& budget, Ledger& ledger);

}  // namespace lcsdd::internal::lcs
