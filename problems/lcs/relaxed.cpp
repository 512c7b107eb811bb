#include <lcsdd/problems/lcs/relaxed.hpp>

#include <lcsdd/mdd/astar.hpp>
#include <lcsdd/mdd/top_down.hpp>
#include <lcsdd/problems/lcs/tables.hpp>

#include <cstdint>

namespace lcsdd::internal::lcs {
namespace {

template <class Cell>
void compile(Compilation<Model<Cell>>& run, const BoundOptions& options) {
  if (options.method == BoundMethod::top_down) {
    compile_top_down(run, {.width = options.width});
    return;
  }
  AStarOptions astar{.open_limit = options.open_limit, .complete = options.complete};
  if (options.labeling == Labeling::dynamic) astar.patience = options.patience;
  compile_astar(run, astar);
}

template <class Cell>
void bound_with_cells(const Sequences& sequences, const BoundOptions& options, Budget& budget,
                      Ledger& ledger) {
  const Tables<Cell> tables(sequences, budget);
  const Model<Cell> model = tables.model();
  for (const PairView& pair : model.pairs()) {
    ledger.prove_at_root(pair.at(0, 0), "a pair of strings", {pair.first_cell, pair.second_cell});
  }

  const char* source = options.method == BoundMethod::top_down ? "top-down diagram" : "A*C diagram";
  Compilation<Model<Cell>> run{.model = model, .budget = budget};
  run.on_bound = [&](Value bound) { ledger.prove(bound, source); };
  try {
    compile(run, options);
    ledger.result.diagram_bound = run.longest_path;
  } catch (const Stopped& stop) {
    ledger.result.stopped_by = stop.reason;
  }
  ledger.result.nodes += run.nodes;
  ledger.attain(run.best_solution);
}

}  // namespace

void bound_by_relaxed_diagram(const Sequences& sequences, const BoundOptions& options,
                              Budget& budget, Ledger& ledger) {
  if (sequences.longest() < nowhere<std::uint16_t>) {
    bound_with_cells<std::uint16_t>(sequences, options, budget, ledger);
  } else {
    bound_with_cells<std::uint32_t>(sequences, options, budget, ledger);
  }
}

}  // namespace lcsdd::internal::lcs
