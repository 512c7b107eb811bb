// Checks that a loaded diagram keeps the promises of `CompiledDiagram`, on which the writers rely.
// A fault is a `std::invalid_argument` that names its place as the JSON does.
#pragma once

#include <lcsdd/problems/diagram.hpp>

namespace lcsdd::internal {

/// All but the nodes and arcs.
void check_heading(const CompiledDiagram& diagram);

/// Checks the nodes and arcs, and gives the nodes their depths. The heading must be sound.
void settle_graph(CompiledDiagram& diagram);

}  // namespace lcsdd::internal
