// The entry point that compiles a diagram and keeps it.
#pragma once

#include <lcsdd/problems/bound.hpp>
#include <lcsdd/problems/common/compiled_diagram.hpp>

namespace lcsdd {

/// Compiles a diagram of the instance's problem.
///
/// A limit ends the run with a valid incomplete diagram. The compiler stops while the time and the
/// memory that are left suffice to write the diagram out.
/// @throws std::invalid_argument if the instance has no string, an option is out of range, or the
/// strings are too long for a projection.
CompiledDiagram diagram(const Instance& instance, const DiagramOptions& options = {});

}  // namespace lcsdd
