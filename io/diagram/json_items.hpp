// The parts of a diagram's JSON that do not depend on its problem.
#pragma once

#include <lcsdd/io/text_stream.hpp>
#include <lcsdd/problems/diagram.hpp>

namespace lcsdd::internal {

inline const char* before_item(std::size_t index) { return index == 0 ? "\n" : ",\n"; }

inline void write_sorts(TextStream& text, const CompiledDiagram::Node& node) {
  text.print(R"(,"exact":{},"merged":{},"expanded":{},"cutset":{})", node.exact, node.merged,
             node.expanded, node.cutset);
}

/// @param symbol as JSON.
inline void write_arc(TextStream& text, std::size_t index, const CompiledDiagram::Arc& arc,
                      std::string_view symbol) {
  text.print(R"({}{{"from":{},"to":{},"symbol":{},"weight":{}{}}})", before_item(index), arc.from,
             arc.to, symbol, arc.weight, arc.longest ? R"(,"longest":true)" : "");
}

}  // namespace lcsdd::internal
