// The definition of `record`, for the file that builds it for a model.
//
// All the moves of a model have one weight, so a node's value gives its depth, and sorting by it
// puts the nodes in an order in which all arcs lead forward.
#pragma once

#include <lcsdd/bounds/embedding.hpp>
#include <lcsdd/mdd/cutset.hpp>
#include <lcsdd/problems/common/diagram_graph.hpp>
#include <lcsdd/problems/common/recording.hpp>
#include <lcsdd/search/incumbent.hpp>

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace lcsdd::internal {

namespace recording {

/// The states of such a model hold more than positions, and its paths are not its solutions.
template <class M>
concept HasDetails = requires(const M& model, State<M> state) {
  model.describe(state);
};

/// About how much of a record is finished and written in a second, in the slowest format.
constexpr double written_per_second = 25e6;
/// The finished diagram takes up to three times the record's memory, while that is still held.
constexpr double parts_of_memory = 5;

inline DiagramKind kind_of(DiagramMethod method) {
  if (method == DiagramMethod::exact) return DiagramKind::exact;
  return method == DiagramMethod::restricted ? DiagramKind::restricted : DiagramKind::relaxed;
}

inline CompiledDiagram begin_diagram(const Outline& outline, std::optional<StopReason> stopped_by) {
  return {.strings = outline.strings,
          .kind = kind_of(outline.method),
          .method = outline.method,
          .stopped_by = stopped_by};
}

/// The terminal's state has passed every symbol.
inline void add_terminal(CompiledDiagram& diagram, const Sequences& sequences) {
  diagram.nodes.push_back({.depth = diagram.nodes.back().depth + 1, .expanded = true});
  for (const std::size_t string : diagram.strings) {
    diagram.states.push_back(static_cast<std::uint32_t>(sequences[string].size()));
  }
}

/// Every solution ends at the terminal or passes an unexpanded node, unless arcs were dropped.
inline void close(CompiledDiagram& diagram) {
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

template <Model M>
class DiagramConverter {
 public:
  using Cell = typename M::Cell;

  DiagramConverter(const Diagram<Cell>& record, const M& model, CompiledDiagram& diagram)
      : record_(record), model_(model), diagram_(diagram), order_(order_of(record)) {}

  void write(const Sequences& sequences) {
    copy_nodes();
    add_terminal(diagram_, sequences);
    if (is_variant) diagram_.details.emplace_back();
    copy_arcs();
    if (diagram_.kind == DiagramKind::relaxed ||
        (diagram_.kind == DiagramKind::exact && diagram_.stopped_by)) {
      for (const NodeId id : exact_cutset(record_)) diagram_.nodes[new_ids_[id]].cutset = true;
    }
    follow_longest_path();
  }

 private:
  static constexpr bool is_variant = HasDetails<M>;

  /// The last arc of a longest path to a node.
  struct Step {
    std::size_t arc = 0;
    Symbol move = no_symbol;
    Value value = infeasible;
  };

  void copy_nodes() {
    new_ids_.assign(record_.nodes.size(), static_cast<NodeId>(order_.size()));
    diagram_.nodes.reserve(order_.size() + 1);
    diagram_.states.reserve((order_.size() + 1) * model_.strings());
    for (const NodeId id : order_) {
      const DiagramNode& node = record_.nodes[id];
      const State<M> state = record_.states[id];
      auto depth = static_cast<std::uint32_t>(node.value);
      if constexpr (is_variant) {
        depth /= model_.gain();
        diagram_.details.push_back(model_.describe(state));
      }
      new_ids_[id] = static_cast<NodeId>(diagram_.nodes.size());
      diagram_.nodes.push_back({.value = node.value,
                                .rest = model_.upper_bound(state),
                                .depth = depth,
                                .exact = node.exact,
                                .expanded = node.expanded});
      diagram_.states.insert(diagram_.states.end(), state.begin(),
                             state.begin() + model_.strings());
    }
  }

  [[nodiscard]] Symbol letter_of(const Arc& arc) const {
    if constexpr (is_variant) {
      if (arc.to != record_.terminal) return model_.letter_of(arc.move.symbol);
    }
    return arc.move.symbol;
  }

  void copy_arcs() {
    diagram_.arcs.reserve(record_.arcs.size());
    steps_.resize(diagram_.nodes.size());
    std::vector<Arc> arcs;
    for (const NodeId id : order_) {
      if (!record_.nodes[id].expanded) continue;
      const std::span<const Arc> recorded = record_.arcs_from(id);
      arcs.assign(recorded.begin(), recorded.end());
      if (is_variant)
        std::ranges::stable_sort(arcs, {}, [&](const Arc& a) { return letter_of(a); });
      for (const Arc& arc : arcs) copy_arc(arc);
    }
  }

  /// Of equally long paths it prefers a solution.
  void copy_arc(const Arc& arc) {
    const DiagramNode& from = record_.nodes[arc.from];
    const NodeId to = new_ids_[arc.to];
    const bool faithful = is_faithful(arc);
    if (!faithful) diagram_.nodes[to].merged = true;
    const Value value = from.value + arc.move.weight;
    if (value > steps_[to].value || (value == steps_[to].value && faithful && from.exact)) {
      steps_[to] = {diagram_.arcs.size(), arc.move.symbol, value};
    }
    diagram_.arcs.push_back({new_ids_[arc.from], to, letter_of(arc), arc.move.weight});
  }

  /// Whether the model's own move leads to the arc's end.
  bool is_faithful(const Arc& arc) {
    if (diagram_.kind != DiagramKind::relaxed || arc.to == record_.terminal) return true;
    child_.resize(model_.state_size());
    model_.apply(record_.states[arc.from], arc.move.symbol, child_);
    return std::ranges::equal(child_, record_.states[arc.to]);
  }

  /// After a limit, the deepest node may be worth more than the terminal.
  void follow_longest_path() {
    auto& nodes = diagram_.nodes;
    const Step ending = steps_.back();
    const bool ends = ending.value != infeasible;
    nodes.back().value = ends ? ending.value : 0;
    nodes.back().exact = diagram_.kind != DiagramKind::relaxed ||
                         (ends && nodes[diagram_.arcs[ending.arc].from].exact);
    const NodeId deepest = diagram_.terminal() - 1;
    const NodeId last = ending.value >= nodes[deepest].value ? diagram_.terminal() : deepest;
    Word path;
    for (NodeId node = last; node != diagram_.root; node = diagram_.arcs[steps_[node].arc].from) {
      diagram_.arcs[steps_[node].arc].longest = true;
      if (steps_[node].move != no_symbol) path.push_back(steps_[node].move);
    }
    std::ranges::reverse(path);
    if constexpr (is_variant) {
      Solution solution = model_.solution_of(std::move(path), nodes[last].value);
      path = std::move(solution.symbols);
      diagram_.longest_positions = std::move(solution.positions);
    }
    diagram_.longest_word = std::move(path);
  }

  const Diagram<Cell>& record_;
  const M& model_;
  CompiledDiagram& diagram_;
  std::vector<NodeId> order_;
  std::vector<NodeId> new_ids_;
  /// By new id.
  std::vector<Step> steps_;
  std::vector<Cell> child_;
};

/// How many times as large as usual a finished diagram may be, for the sake of its details.
template <Model M>
double swelling_of(const M& model) {
  if constexpr (HasDetails<M>) {
    // In cells, with what a list and a node take besides.
    return 1 + static_cast<double>(model.longest_description() + 14) /
                   static_cast<double>(3 * (model.state_size() + 7));
  }
  return 1;
}

/// The finished diagram has a bound for each node, which among many strings takes a while.
template <Model M>
double seconds_per_bound(const M& model, const Budget& budget) {
  constexpr std::size_t few_cells = 256;
  if (model.state_size() <= few_cells) return 0;
  std::vector<typename M::Cell> root(model.state_size());
  model.root(root);
  const double start = budget.elapsed_seconds();
  [[maybe_unused]] const volatile Value bound = model.upper_bound(root);
  return 1.5 * (budget.elapsed_seconds() - start);
}

/// A beam calls a layer expanded before it has chosen among the children.
inline void reopen_last_layer(CompiledDiagram& diagram) {
  const std::vector<std::size_t> first_arc = first_arcs(diagram);
  const std::uint32_t depth = diagram.nodes.back().depth - 1;
  for (NodeId node = diagram.terminal(); node-- > 0 && diagram.nodes[node].depth == depth;) {
    if (first_arc[node] == first_arc[node + 1]) diagram.nodes[node].expanded = false;
  }
}

}  // namespace recording

template <Model M>
CompiledDiagram record(const M& model, const Sequences& sequences, const Outline& outline,
                       Budget& budget, const std::function<void(Compilation<M>&)>& compile) {
  using namespace recording;
  const double swelling = swelling_of(model);
  const RecordLimits limits{
      .nodes = outline.max_nodes,
      .bytes = static_cast<std::size_t>(static_cast<double>(budget.free_bytes()) / parts_of_memory /
                                        swelling),
      .bytes_per_second = written_per_second / swelling,
      .seconds_per_node = seconds_per_bound(model, budget)};
  Compilation<M> run{.model = model, .budget = budget, .recorder = {model, budget, limits}};
  std::optional<StopReason> stopped_by;
  try {
    compile(run);
  } catch (const Stopped& stop) {
    stopped_by = stop.reason;
  }
  CompiledDiagram diagram = begin_diagram(outline, stopped_by);
  DiagramConverter(std::move(run.recorder).finish(), model, diagram).write(sequences);
  if (stopped_by && diagram.kind == DiagramKind::restricted) reopen_last_layer(diagram);
  close(diagram);
  return diagram;
}

#define LCSDD_RECORD(M)                                                                \
  template CompiledDiagram record(const M&, const Sequences&, const Outline&, Budget&, \
                                  const std::function<void(Compilation<M>&)>&)

}  // namespace lcsdd::internal
