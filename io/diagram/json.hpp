// A diagram in the JSON form that scripts rely on.
#pragma once

#include <lcsdd/mdd/support/input_error.hpp>
#include <lcsdd/problems/diagram.hpp>

#include <iosfwd>
#include <string>

namespace lcsdd {

/// Streams the diagram in schema 1, as ASCII with a line for each node and arc.
void write_json(std::ostream& out, const CompiledDiagram& diagram);

/// Loads what `write_json` wrote, with no memory beside the diagram's own.
/// @throws InputError if the file cannot be read, is not JSON, or is not a consistent diagram.
CompiledDiagram read_diagram(const std::string& path);

namespace internal {

inline constexpr std::uint32_t diagram_schema = 1;

/// @throws InputError also if loading passes a limit.
CompiledDiagram read_diagram_within(const std::string& path, const Limits& limits);

/// The diagram's statistics and what the run used, as one line with no line end.
std::string statistics_json(const CompiledDiagram& diagram, const DiagramStatistics& statistics,
                            double seconds, std::size_t peak_memory_bytes);

}  // namespace internal
}  // namespace lcsdd
