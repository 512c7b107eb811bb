// The options of one call, for fronts other than the program. They are given as on the command
// line, so that each has one name, default, range and check.
#pragma once

#include "command_line.hpp"

namespace lcsdd::internal {

using Arguments = std::vector<std::string>;

// Each throws std::invalid_argument on bad usage.

ReadOptions parse_read_settings(Arguments arguments);
BoundOptions parse_bound_settings(Arguments arguments);
SolveOptions parse_solve_settings(Arguments arguments, Problem problem);
/// It has no files.
DiagramCommand parse_diagram_settings(Arguments arguments);

}  // namespace lcsdd::internal
