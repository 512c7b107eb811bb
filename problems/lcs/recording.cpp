// Every arc that adds a symbol has weight 1, so a node's value is its depth, and sorting by it puts
// the nodes in an order in which all arcs lead forward.
#include <lcsdd/problems/lcs/recording.hpp>

#include <lcsdd/problems/export/graph.hpp>

#include <algorithm>
#include <numeric>

namespace lcsdd::internal::lcs {
namespace {

/// About how much of a record is finished and written in a second, in the slowest format.
constexpr double written_per_second = 25e6;
/// The finished diagram takes up to three times the record's memory, while that is still held.
constexpr std::size_t parts_of_memory = 5;

DiagramKind kind_of(DiagramMethod method) {
  if (method == DiagramMethod::exact) return DiagramKind::exact;
  return method == DiagramMethod::restricted ? DiagramKind::restricted : DiagramKind::relaxed;
}

CompiledDiagram begin_diagram(const Outline& outline, std::optional<StopReason> stopped_by) {
  return {.strings = outline.strings,
          .kind = kind_of(outline.method),
          .method = outline.method,
          .stopped_by = stopped_by};
}

/// The terminal's state has passed every symbol.
void add_terminal(CompiledDiagram& diagram, const Sequences& sequences) {
  diagram.nodes.push_back({.depth = diagram.nodes.back().depth + 1, .expanded = true});
  for (const std::size_t string : diagram.strings) {
    diagram.states.push_back(static_cast<std::uint32_t>(sequences[string].size()));
  }
}

/// Every solution ends at the terminal or passes an unexpanded node, unless arcs were dropped.
void close(CompiledDiagram& diagram) {
  diagram.complete =
      !diagram.stopped_by && std::ranges::all_of(diagram.nodes, &CompiledDiagram::Node::expanded);
  diagram.bound = static_cast<Value>(diagram.longest_word.size());
  if (!diagram.stopped_by || diagram.kind == DiagramKind::restricted) return;
  for (const CompiledDiagram::Node& node : diagram.nodes) {
    if (!node.expanded) diagram.bound = std::max(diagram.bound, node.value + node.rest);
  }
}

/// The recorded nodes by value, without the terminal. A limit can strike within an expansion, and
/// the nodes that only that one reaches are left out.
template <class Cell>
std::vector<NodeId> order_of(const Diagram<Cell>& record) {
  std::vector<bool> reached(record.nodes.size());
  for (const Arc& arc : record.arcs) {
    if (record.nodes[arc.from].expanded) reached[arc.to] = true;
  }
  reached[record.root] = true;
  reached[record.terminal] = false;
  const Value deepest = std::ranges::max(record.nodes, {}, &DiagramNode::value).value;
  std::vector<NodeId> starts(deepest + std::size_t{2});
  for (NodeId node = 0; node < reached.size(); ++node) {
    if (reached[node]) ++starts[record.nodes[node].value + 1];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<NodeId> order(starts.back());
  for (NodeId node = 0; node < reached.size(); ++node) {
    if (reached[node]) order[starts[record.nodes[node].value]++] = node;
  }
  return order;
}

template <class Cell>
void copy_graph(const Diagram<Cell>& record, const Model<Cell>& model, const Sequences& sequences,
                CompiledDiagram& diagram) {
  const std::vector<NodeId> order = order_of(record);
  std::vector<NodeId> new_ids(record.nodes.size(), static_cast<NodeId>(order.size()));
  diagram.nodes.reserve(order.size() + 1);
  diagram.states.reserve((order.size() + 1) * model.strings());
  for (const NodeId id : order) {
    const DiagramNode& node = record.nodes[id];
    const std::span<const Cell> state = record.states[id];
    new_ids[id] = static_cast<NodeId>(diagram.nodes.size());
    diagram.nodes.push_back({.value = node.value,
                             .rest = model.upper_bound(state),
                             .depth = static_cast<std::uint32_t>(node.value),
                             .exact = node.exact,
                             .expanded = node.expanded});
    diagram.states.insert(diagram.states.end(), state.begin(), state.begin() + model.strings());
  }
  add_terminal(diagram, sequences);

  diagram.arcs.reserve(record.arcs.size());
  for (const NodeId id : order) {
    if (!record.nodes[id].expanded) continue;
    for (const Arc& arc : record.arcs_from(id)) {
      diagram.arcs.push_back({new_ids[id], new_ids[arc.to], arc.move.symbol, arc.move.weight});
    }
  }
  if (diagram.kind == DiagramKind::relaxed ||
      (diagram.kind == DiagramKind::exact && diagram.stopped_by)) {
    for (const NodeId id : exact_cutset(record)) diagram.nodes[new_ids[id]].cutset = true;
  }
}

/// Whether the model's own move leads to the arc's end.
template <class Cell>
bool is_faithful(const CompiledDiagram::Arc& arc, const CompiledDiagram& diagram,
                 const Model<Cell>& model) {
  if (diagram.kind != DiagramKind::relaxed || arc.symbol == no_symbol) return true;
  const auto from = diagram.state(arc.from);
  const auto to = diagram.state(arc.to);
  for (std::size_t cell = 0; cell < from.size(); ++cell) {
    if (model.step(cell, static_cast<Cell>(from[cell]), arc.symbol) != to[cell]) return false;
  }
  return true;
}

/// Finds the merged nodes, and a longest path. Of equally long paths it prefers a solution.
template <class Cell>
void follow_arcs(CompiledDiagram& diagram, const Model<Cell>& model) {
  auto& nodes = diagram.nodes;
  CompiledDiagram::Node& terminal = nodes.back();
  std::vector<const CompiledDiagram::Arc*> best_in(nodes.size());
  for (const CompiledDiagram::Arc& arc : diagram.arcs) {
    if (arc.to == diagram.terminal()) terminal.value = nodes[arc.from].value;
    const bool faithful = is_faithful(arc, diagram, model);
    if (!faithful) nodes[arc.to].merged = true;
    if (nodes[arc.from].value + arc.weight < nodes[arc.to].value) continue;
    const CompiledDiagram::Arc*& best = best_in[arc.to];
    const bool is_longer = !best || nodes[best->from].value < nodes[arc.from].value;
    if (is_longer || (faithful && nodes[arc.from].exact)) best = &arc;
  }
  const CompiledDiagram::Arc* ending = best_in.back();
  terminal.exact = diagram.kind != DiagramKind::relaxed || (ending && nodes[ending->from].exact);
  const NodeId deepest = diagram.terminal() - 1;
  const NodeId end = ending && terminal.value == nodes[deepest].value ? ending->from : deepest;
  for (NodeId node = end; node != diagram.root; node = best_in[node]->from) {
    diagram.longest_word.push_back(best_in[node]->symbol);
  }
  std::ranges::reverse(diagram.longest_word);
  mark_longest_path(diagram);
}

/// A beam calls a layer expanded before it has chosen among the children.
void reopen_last_layer(CompiledDiagram& diagram) {
  const std::vector<std::size_t> first_arc = first_arcs(diagram);
  const std::uint32_t depth = diagram.nodes.back().depth - 1;
  for (NodeId node = diagram.terminal(); node-- > 0 && diagram.nodes[node].depth == depth;) {
    if (first_arc[node] == first_arc[node + 1]) diagram.nodes[node].expanded = false;
  }
}

}  // namespace

template <class Cell>
CompiledDiagram record(const Model<Cell>& model, const Sequences& sequences, const Outline& outline,
                       Budget& budget,
                       const std::function<void(Compilation<Model<Cell>>&)>& compile) {
  const RecordLimits limits{.nodes = outline.most_nodes,
                            .bytes = budget.free_bytes() / parts_of_memory,
                            .bytes_per_second = written_per_second};
  Compilation<Model<Cell>> run{
      .model = model, .budget = budget, .recorder = {model, budget, limits}};
  std::optional<StopReason> stopped_by;
  try {
    compile(run);
  } catch (const Stopped& stop) {
    stopped_by = stop.reason;
  }
  CompiledDiagram diagram = begin_diagram(outline, stopped_by);
  copy_graph(std::move(run.recorder).finish(), model, sequences, diagram);
  follow_arcs(diagram, model);
  if (stopped_by && diagram.kind == DiagramKind::restricted) reopen_last_layer(diagram);
  close(diagram);
  return diagram;
}

template CompiledDiagram record(const Model<std::uint16_t>&, const Sequences&, const Outline&,
                                Budget&,
                                const std::function<void(Compilation<Model<std::uint16_t>>&)>&);
template CompiledDiagram record(const Model<std::uint32_t>&, const Sequences&, const Outline&,
                                Budget&,
                                const std::function<void(Compilation<Model<std::uint32_t>>&)>&);

CompiledDiagram root_alone(const Sequences& sequences, const Outline& outline, Value bound,
                           StopReason reason) {
  CompiledDiagram diagram = begin_diagram(outline, reason);
  diagram.nodes.push_back(
      {.rest = bound, .exact = true, .cutset = diagram.kind != DiagramKind::restricted});
  diagram.states.resize(diagram.strings.size());
  add_terminal(diagram, sequences);
  close(diagram);
  return diagram;
}

}  // namespace lcsdd::internal::lcs
