// Runs a compiler with a recorder, and turns the record into a `CompiledDiagram`.
#pragma once

#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/mdd/compilation.hpp>
#include <lcsdd/problems/common/diagram_converter.hpp>
#include <lcsdd/search/incumbent.hpp>

#include <algorithm>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

namespace lcsdd::internal {

/// What is known of a diagram before it is compiled.
struct Outline {
  DiagramMethod method;
  /// The strings of the model's cells, in ascending order.
  std::vector<std::size_t> strings;
  /// More nodes end the compilation, as a lack of memory does.
  std::size_t max_nodes = no_node;
};

/// A diagram of just the root: of a run that stopped early or, with no `reason`, an infeasible one.
CompiledDiagram root_alone(const Sequences& sequences, const Outline& outline, Value bound,
                           std::optional<StopReason> reason);

/// Completes a diagram that has its nodes, arcs and longest word, and the states of all nodes but
/// the terminal.
void close_diagram(CompiledDiagram& diagram, const Sequences& sequences);

CompiledDiagram begin_diagram(const Outline& outline, std::optional<StopReason> stopped_by);

/// The states of such a model hold more than positions, and its paths are not its solutions.
template <class M>
concept HasDetails = requires(const M& model, State<M> state) {
  model.describe(state);
};

/// The factor by which a variant's details may enlarge the finished diagram.
template <Model M>
double swelling_of(const M& model) {
  if constexpr (HasDetails<M>) {
    // The constants are the overheads of a list and of a node, in cells.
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

/// Runs `compile`, and stops it while enough time and memory are left to write the diagram out.
/// @throws Stopped only if there is no room for the root.
template <Model M>
CompiledDiagram record(const M& model, const Sequences& sequences, const Outline& outline,
                       Budget& budget, const std::function<void(Compilation<M>&)>& compile) {
  // About how much of a record is finished and written in a second, in the slowest format.
  constexpr double written_per_second = 25e6;
  // The finished diagram takes up to three times the record's memory, while that is still held.
  constexpr double parts_of_memory = 5;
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
  const Diagram<typename M::Cell> recorded = std::move(run.recorder).finish();
  DiagramConverter converter(
      recorded, model, diagram.kind,
      diagram.kind == DiagramKind::relaxed || (diagram.kind == DiagramKind::exact && stopped_by));
  const std::size_t terminal = converter.nodes.size() - 1;
  diagram.states.reserve((terminal + 1) * model.strings());
  for (std::size_t node = 0; node < terminal; ++node) {
    const State<M> state = converter.state(node);
    diagram.states.insert(diagram.states.end(), state.begin(), state.begin() + model.strings());
    if constexpr (HasDetails<M>) diagram.details.push_back(model.describe(state));
  }
  // All paths may be dead ends. After a limit, the deepest node may be worth more than the
  // terminal.
  const auto& nodes = converter.nodes;
  std::size_t last = nodes[terminal].value == infeasible ? CompiledDiagram::root : terminal;
  if (stopped_by && nodes[terminal - 1].value > nodes[terminal].value) last = terminal - 1;
  diagram.longest_word = converter.mark_longest_path(last);
  if constexpr (HasDetails<M>) {
    Solution solution = model.solution_of(std::move(diagram.longest_word), nodes[last].value);
    diagram.longest_word = std::move(solution.symbols);
    diagram.longest_positions = std::move(solution.positions);
    diagram.details.emplace_back();
    for (CompiledDiagram::Arc& arc : converter.arcs) {
      if (arc.to != terminal) arc.symbol = model.letter_of(arc.symbol);
    }
    std::ranges::stable_sort(converter.arcs, {},
                             [](const auto& arc) { return std::pair(arc.from, arc.symbol); });
  }
  converter.nodes.back().exact |= diagram.kind != DiagramKind::relaxed;
  diagram.nodes = std::move(converter.nodes);
  diagram.arcs = std::move(converter.arcs);
  close_diagram(diagram, sequences);
  return diagram;
}

}  // namespace lcsdd::internal
