// A diagram's statistics as text for people.
#pragma once

#include <lcsdd/problems/diagram.hpp>

#include <string>

namespace lcsdd::internal {

/// Lines of a label and its value. Strings count from 1.
std::string summarize(const CompiledDiagram& diagram, const DiagramStatistics& statistics);

}  // namespace lcsdd::internal
