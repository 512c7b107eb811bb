// What a picture of a diagram says about it in words.
#pragma once

#include <lcsdd/problems/diagram.hpp>

#include <string>
#include <vector>

namespace lcsdd::internal {

/// Such as "depths 3 to 9 of the paths within 1 of the longest".
std::string describe_cut(const DiagramCut& cut);

/// Whether the longest path is a solution that meets an upper bound.
bool proves_optimal(const CompiledDiagram& diagram, const DiagramStatistics& statistics);

/// Short sentences: what the diagram is, what its longest path means, and whether it was stopped,
/// reduced or cut. They quote none of the input's text.
std::vector<std::string> captions_of(const CompiledDiagram& diagram,
                                     const DiagramStatistics& statistics);

bool proves_infeasible(const CompiledDiagram& diagram);

}  // namespace lcsdd::internal
