// Each method of `diagram`, on the LCS model.
#pragma once

#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/problems/common/compiled_diagram.hpp>
#include <lcsdd/problems/common/run.hpp>

namespace lcsdd::internal::lcs {

/// Whether two of the strings are short enough for a rung.
bool can_project(const Sequences& sequences);

/// The longest paths of the exact diagram of a few strings. The whole has millions of nodes even
/// for three strings of 600 symbols, so `BackwardLayers` prune all others. The ladder picks the
/// strings. If a limit leaves fewer than were asked for, the diagram is complete but names it.
/// @throws Stopped if a limit is met before the diagram has its root.
/// @throws std::invalid_argument unless `can_project`.
CompiledDiagram compile_projection(const DiagramOptions& options, RunContext& context);

/// All of the diagram but its instance. A limit ends it with what there is, if only the root.
CompiledDiagram compile_diagram(const DiagramOptions& options, RunContext& context);

}  // namespace lcsdd::internal::lcs
