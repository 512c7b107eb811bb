// The words for a diagram's enumerators, as options take them and files show them.
#pragma once

#include <lcsdd/problems/diagram.hpp>
#include <lcsdd/problems/io/names.hpp>

namespace lcsdd::internal {

inline constexpr auto diagram_kind_names = std::to_array<Named<DiagramKind>>({
    {"exact", DiagramKind::exact},
    {"relaxed", DiagramKind::relaxed},
    {"restricted", DiagramKind::restricted},
});

inline constexpr auto diagram_method_names = std::to_array<Named<DiagramMethod>>({
    {"auto", DiagramMethod::automatic},
    {"exact", DiagramMethod::exact},
    {"restricted", DiagramMethod::restricted},
    {"top-down", DiagramMethod::top_down},
    {"astar", DiagramMethod::astar},
    {"projection", DiagramMethod::projection},
});

constexpr std::string_view name_of(DiagramKind kind) { return name_of(kind, diagram_kind_names); }
constexpr std::string_view name_of(DiagramMethod method) {
  return name_of(method, diagram_method_names);
}

}  // namespace lcsdd::internal
