// Each method of `diagram`, on the LCS model.
#pragma once

#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/problems/common/compiled_diagram.hpp>
#include <lcsdd/problems/ledger.hpp>

namespace lcsdd::internal::lcs {

/// All of the diagram but its instance. A limit ends it with what there is, if only the root.
CompiledDiagram compile_diagram(const Sequences& sequences, const DiagramOptions& options,
                                Budget& budget, Ledger& ledger);

}  // namespace lcsdd::internal::lcs
