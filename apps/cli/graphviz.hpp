// Lays out a graph with Graphviz's program `dot`, which is sought on the PATH and run with no
// shell.
#pragma once

#include "file_buffer.hpp"

#include <lcsdd/mdd/support/limits.hpp>

namespace lcsdd::internal {

/// Streams the SVG of the graph that `dot_text` streams.
/// @throws std::runtime_error if `dot` is missing or fails.
/// @throws std::invalid_argument if it and this process together pass a limit.
void lay_out(const Content& dot_text, std::ostream& out,
             const Limits& limits = {.seconds = std::nullopt});

/// Tries an empty graph, so that a missing Graphviz is found before any time is spent.
void check_graphviz();

}  // namespace lcsdd::internal
