// Each method of `diagram`, on the LCS model.
#pragma once

#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/problems/common/compiled_diagram.hpp>
#include <lcsdd/problems/common/run.hpp>

namespace lcsdd::internal::lcs {

// The diagram of a projection: the longest paths of the exact diagram of a few strings.
//
// That whole diagram has millions of nodes even for three strings of 600 symbols, and few of them
// lie on a longest path. The strings' `BackwardLayers` say which.

/// Whether two of the strings are short enough for a rung.
bool can_project(const Sequences& sequences);

/// The ladder picks the strings. If a limit keeps it from as many as were asked for, the diagram is
/// of fewer, and names that limit although it is complete.
/// @throws Stopped if a limit is met before the diagram has its root.
/// @throws std::invalid_argument unless `can_project`.
CompiledDiagram compile_projection(const DiagramOptions& options, RunContext& context);

/// All of the diagram but its instance. A limit ends it with what there is, if only the root.
CompiledDiagram compile_diagram(const DiagramOptions& options, RunContext& context);

}  // namespace lcsdd::internal::lcs
