// Each method of `diagram`, on the LCS model.
#pragma once

#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/problems/common/compiled_diagram.hpp>
#include <lcsdd/problems/common/run.hpp>

namespace lcsdd::internal::lcs {

/// All of the diagram but its instance. A limit ends it with what there is, if only the root.
CompiledDiagram compile_diagram(const DiagramOptions& options, RunContext& context);

}  // namespace lcsdd::internal::lcs
