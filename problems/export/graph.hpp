// Small steps that the passes over a finished diagram share.
#pragma once

#include <lcsdd/problems/diagram.hpp>

namespace lcsdd::internal {

/// For each node the index of its first arc, and then the number of arcs.
std::vector<std::size_t> first_arcs(const CompiledDiagram& diagram);

/// Keeps each node that is its own heir, and its arcs. Arcs into another node lead to its heir,
/// which must come after their start, and are dropped if that is `no_node`.
void keep_heirs(CompiledDiagram& diagram, const std::vector<NodeId>& heirs);

/// Marks just the arcs that spell `longest_word` from the root, and the arc to the terminal after
/// them. Says whether they spell all of it.
bool mark_longest_path(CompiledDiagram& diagram);

}  // namespace lcsdd::internal
