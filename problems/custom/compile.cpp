#include <lcsdd/problems/custom/compile.hpp>

#include <lcsdd/problems/common/diagram_converter.hpp>
#include <lcsdd/problems/custom/adapter.hpp>

namespace lcsdd::internal::custom {
namespace {

using CustomDiagram = lcsdd::custom::Diagram;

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
  try {
    DiagramConverter converter(record, adapter, diagram.kind, options.width || diagram.stopped_by);
    const std::size_t terminal = converter.nodes.size() - 1;
    for (std::size_t node = 0; node < terminal; ++node) {
      diagram.states.emplace_back(converter.state(node).begin(), converter.state(node).end());
    }
    diagram.states.emplace_back();
    if (converter.nodes[terminal].value != infeasible) converter.mark_longest_path(terminal);
    diagram.nodes = std::move(converter.nodes);
    diagram.arcs = std::move(converter.arcs);
  } catch (const CorruptSubproblem&) {
    throw BrokenPromise("expand depends on more than the state");
  }
  for (const CompiledDiagram::Arc& arc : diagram.arcs) {
    if (arc.symbol == no_symbol || diagram.names.contains(arc.symbol)) continue;
    diagram.names[arc.symbol] = model.name_of(arc.symbol);
  }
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
