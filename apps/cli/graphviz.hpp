// Lays out a graph with Graphviz's program `dot`, which is sought on the PATH and run with no
// shell.
#pragma once

#include "file_buffer.hpp"

namespace lcsdd::internal {

/// Streams the SVG of the graph that `dot_text` streams.
/// @throws std::runtime_error if `dot` is missing or fails.
void lay_out(const Content& dot_text, std::ostream& out);

/// Tries an empty graph, so that a missing Graphviz is found before any time is spent.
void check_graphviz();

}  // namespace lcsdd::internal
