#include <lcsdd/problems/custom/compile.hpp>

#include <lcsdd/mdd/cutset.hpp>
#include <lcsdd/mdd/order.hpp>
#include <lcsdd/problems/custom/adapter.hpp>

namespace lcsdd::internal::custom {
namespace {

using CustomDiagram = lcsdd::custom::Diagram;

/// Copies a record in the order of depth. A limit can strike within an expansion, and what only
/// that one reaches is left out.
class CustomDiagramConverter {
 public:
  CustomDiagramConverter(const Diagram<Cell>& record, const CustomModel& model,
                         CustomDiagram& diagram)
      : record_(record), model_(model), diagram_(diagram) {}

  void copy() {
    find_depths();
    std::ranges::stable_sort(order_, {}, [&](NodeId id) { return depths_[id]; });
    new_ids_.assign(record_.nodes.size(), static_cast<NodeId>(order_.size()));
    for (const NodeId id : order_) copy_node(id);
    diagram_.nodes.push_back({.value = infeasible,
                              .depth = diagram_.nodes.back().depth + 1,
                              .exact = record_.nodes[record_.terminal].exact,
                              .expanded = true});
    diagram_.states.emplace_back();
    for (const NodeId id : order_) copy_arcs(id);
    if (diagram_.kind == DiagramKind::relaxed || diagram_.stopped_by) {
      for (const NodeId id : exact_cutset(record_)) diagram_.nodes[new_ids_[id]].cutset = true;
    }
    mark_longest();
  }

 private:
  [[nodiscard]] std::span<const Arc> arcs_of(NodeId id) const {
    return record_.nodes[id].expanded ? record_.arcs_from(id) : std::span<const Arc>();
  }

  void find_depths() {
    Budget unlimited(no_limits());
    depths_.resize(record_.nodes.size());
    for (const NodeId id : topological_order(record_.nodes.size(), record_.arcs, unlimited)) {
      const bool is_reached = id == record_.root || depths_[id] > 0;
      if (!is_reached || id == record_.terminal) continue;
      order_.push_back(id);
      for (const Arc& arc : arcs_of(id)) {
        depths_[arc.to] = std::max(depths_[arc.to], depths_[id] + 1);
      }
    }
  }

  void copy_node(NodeId id) {
    const Row state = record_.states[id];
    new_ids_[id] = static_cast<NodeId>(diagram_.nodes.size());
    diagram_.nodes.push_back({.value = id == record_.root ? 0 : infeasible,
                              .rest = model_.upper_bound(state),
                              .depth = depths_[id],
                              .exact = record_.nodes[id].exact,
                              .expanded = record_.nodes[id].expanded});
    diagram_.states.emplace_back(state.begin(), state.end());
  }

  void copy_arcs(NodeId id) {
    const std::span<const Arc> arcs = arcs_of(id);
    for (const Arc& arc : arcs) {
      diagram_.arcs.push_back({new_ids_[id], new_ids_[arc.to], arc.move.symbol, arc.move.weight});
      Value& value = diagram_.nodes[new_ids_[arc.to]].value;
      value = std::max(value, diagram_.nodes[new_ids_[id]].value + arc.move.weight);
    }
    const auto on_move = [&](Symbol symbol, Value /*weight*/, Row child) {
      const auto arc =
          std::ranges::lower_bound(arcs, symbol, {}, [](const Arc& a) { return a.move.symbol; });
      if (arc == arcs.end()) throw BrokenPromise("expand depends on more than the state");
      if (!std::ranges::equal(child, record_.states[arc->to])) {
        diagram_.nodes[new_ids_[arc->to]].merged = true;
      }
      if (!diagram_.names.contains(symbol)) diagram_.names[symbol] = model_.name_of(symbol);
    };
    if (!arcs.empty()) CheckedMoves(model_, record_.states[id], on_move, [](Value) {}).expand();
  }

  void mark_longest() {
    const auto& nodes = diagram_.nodes;
    std::size_t node = nodes.size() - 1;
    for (auto arc = diagram_.arcs.rbegin(); arc != diagram_.arcs.rend(); ++arc) {
      arc->longest = arc->to == node && nodes[arc->from].value + arc->weight == nodes[node].value;
      if (arc->longest) node = arc->from;
    }
  }

  const Diagram<Cell>& record_;
  const CustomModel& model_;
  CustomDiagram& diagram_;
  std::vector<NodeId> order_;
  std::vector<std::uint32_t> depths_;
  std::vector<NodeId> new_ids_;
};

CustomDiagram record_custom(const CustomModel& model, const lcsdd::custom::Options& options) {
  const Adapter adapter(model);
  Budget budget(options.limits);
  // The copy takes several times the record's memory, and some of the time.
  const RecordLimits limits{.bytes = budget.free_bytes() / 8, .bytes_per_second = 25e6};
  // Room for the root, whatever the limit.
  Budget spare(no_limits());
  const bool is_cramped = budget.free_bytes() < 4096 + 64 * adapter.state_size();
  Compilation<Adapter> run{.model = adapter,
                           .budget = budget,
                           .recorder = {adapter, is_cramped ? spare : budget, limits}};
  CustomDiagram diagram{.kind = options.width ? DiagramKind::relaxed : DiagramKind::exact};
  diagram.stopped_by = run_custom(options, budget, [&] { compile_custom(run, options); });
  const Diagram<Cell> record = std::move(run.recorder).finish();
  CustomDiagramConverter(record, model, diagram).copy();
  diagram.bound = diagram.nodes.back().value;
  if (diagram.stopped_by) diagram.bound = std::max(diagram.bound, run.upper_bound);
  return diagram;
}

}  // namespace
}  // namespace lcsdd::internal::custom

namespace lcsdd::custom {

Diagram diagram(const Model& model, const Options& options) {
  return internal::custom::record_custom(model, options);
}

}  // namespace lcsdd::custom
