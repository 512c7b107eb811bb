#include <lcsdd/problems/common/recording.hpp>

#include <lcsdd/problems/common/compilers.hpp>
#include <lcsdd/problems/common/diagram_graph.hpp>

#include <cstdint>

namespace lcsdd::internal {

LCSDD_COMPILERS(template, StringModel<std::uint16_t>);
LCSDD_COMPILERS(template, StringModel<std::uint32_t>);

namespace {

DiagramKind kind_of(DiagramMethod method) {
  if (method == DiagramMethod::exact) return DiagramKind::exact;
  return method == DiagramMethod::restricted ? DiagramKind::restricted : DiagramKind::relaxed;
}

/// A beam marks a layer as expanded before it records the arcs, so a limit can leave some without.
void reopen_last_layer(CompiledDiagram& diagram) {
  const std::vector<std::size_t> first_arc = first_arcs(diagram);
  const std::uint32_t depth = diagram.nodes.back().depth - 1;
  for (NodeId node = diagram.terminal(); node-- > 0 && diagram.nodes[node].depth == depth;) {
    if (first_arc[node] == first_arc[node + 1]) diagram.nodes[node].expanded = false;
  }
}

}  // namespace

CompiledDiagram begin_diagram(const Outline& outline, std::optional<StopReason> stopped_by) {
  return {.strings = outline.strings,
          .kind = kind_of(outline.method),
          .method = outline.method,
          .stopped_by = stopped_by};
}

void close_diagram(CompiledDiagram& diagram, const Sequences& sequences) {
  CompiledDiagram::Node& terminal = diagram.nodes.back();
  terminal.value = std::max(terminal.value, 0);
  // Nothing follows a dead end.
  for (CompiledDiagram::Node& node : diagram.nodes) node.rest = std::max(node.rest, 0);
  // The terminal's state is the end of every string.
  for (const std::size_t string : diagram.strings) {
    diagram.states.push_back(static_cast<std::uint32_t>(sequences[string].size()));
  }
  const bool is_restricted = diagram.kind == DiagramKind::restricted;
  if (diagram.stopped_by && is_restricted) reopen_last_layer(diagram);
  diagram.complete =
      !diagram.stopped_by && std::ranges::all_of(diagram.nodes, &CompiledDiagram::Node::expanded);

  // Every solution ends at the terminal or passes an unexpanded node, unless arcs were dropped.
  diagram.bound = static_cast<Value>(diagram.longest_word.size());
  if (!diagram.stopped_by || is_restricted) return;
  for (const CompiledDiagram::Node& node : diagram.nodes) {
    if (!node.expanded) diagram.bound = std::max(diagram.bound, node.value + node.rest);
  }
}

CompiledDiagram root_alone(const Sequences& sequences, const Outline& outline, Value bound,
                           std::optional<StopReason> reason) {
  CompiledDiagram diagram = begin_diagram(outline, reason);
  diagram.nodes.push_back({.rest = bound,
                           .exact = true,
                           .expanded = !reason,
                           .cutset = reason && diagram.kind != DiagramKind::restricted});
  diagram.states.resize(diagram.strings.size());
  diagram.nodes.push_back({.depth = 1, .expanded = true});
  close_diagram(diagram, sequences);
  return diagram;
}

}  // namespace lcsdd::internal
