// A diagram as input for Graphviz.
#pragma once

#include <lcsdd/problems/diagram.hpp>

#include <cstddef>
#include <iosfwd>

namespace lcsdd {

/// Streams the diagram with a rank for each depth, a legend and a caption. Shapes and lines alone
/// tell the sorts of nodes and arcs apart, so it can be printed in grey.
void write_dot(std::ostream& out, const CompiledDiagram& diagram);

/// What a layout has to place: the nodes, and each arc once for every depth that it descends. The
/// time that Graphviz takes grows faster than this.
std::size_t layout_size(const CompiledDiagram& diagram);

}  // namespace lcsdd
