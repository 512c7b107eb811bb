// Two ways to make a diagram smaller. Both work in place, in linear time.
#pragma once

#include <lcsdd/problems/diagram.hpp>

namespace lcsdd {

/// Keeps a part of the diagram, and notes that in its `excerpt`. An empty cut changes nothing.
///
/// After a limit the paths that `slack` measures may end anywhere, and otherwise at the terminal.
/// @throws std::invalid_argument if the slack is negative, the depths hold no node, or there is a
/// slack and the diagram was cut by depth before.
void cut(CompiledDiagram& diagram, const DiagramCut& part);

/// Joins the nodes from which the same words lead on, which keeps every path's word. Of those it
/// keeps one with the highest value. Unexpanded nodes stay apart, and the cutset is lost.
///
/// @throws std::invalid_argument if the diagram was cut.
void reduce(CompiledDiagram& diagram);

}  // namespace lcsdd
