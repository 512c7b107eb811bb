// The leader diagram with its arcs, for export.
#pragma once

#include <lcsdd/problems/common/compiled_diagram.hpp>
#include <lcsdd/problems/common/run.hpp>

namespace lcsdd::internal::lcs {

/// It has the paths that may be as long as the run's best solution.
/// @param width the best nodes of a layer that stay unmerged.
CompiledDiagram compile_leader_diagram(std::size_t width, RunContext& context);

}  // namespace lcsdd::internal::lcs
