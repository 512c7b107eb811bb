#include <lcsdd/problems/lcs/relaxed.hpp>

#include <lcsdd/problems/astar_options.hpp>
#include <lcsdd/problems/lcs/compilers.hpp>
#include <lcsdd/problems/lcs/tables.hpp>

#include <cstdint>

namespace lcsdd::internal::lcs {

template <class Cell>
void compile_relaxed(Compilation<Model<Cell>>& run, const BoundOptions& options, Ledger& ledger) {
  for (const PairView& pair : run.model.pairs()) {
    ledger.prove_at_root(pair.at(0, 0), "a pair of strings", {pair.first_cell, pair.second_cell});
  }
  const char* source = options.method == BoundMethod::top_down ? "top-down diagram" : "A*C diagram";
  run.on_bound = [&ledger, source](Value bound) { ledger.prove(bound, source); };
  if (options.method == BoundMethod::top_down) {
    compile_top_down(run, {.width = options.width});
    return;
  }
  compile_astar(run, astar_options(options));
}

template void compile_relaxed(Compilation<Model<std::uint16_t>>&, const BoundOptions&, Ledger&);
template void compile_relaxed(Compilation<Model<std::uint32_t>>&, const BoundOptions&, Ledger&);

namespace {

template <class Cell>
void bound_with_cells(const Sequences& sequences, const BoundOptions& options, Budget& budget,
                      Ledger& ledger) {
  const Tables<Cell> tables(sequences, budget);
  const Model<Cell> model = tables.model();
  Compilation<Model<Cell>> run{.model = model, .budget = budget};
  try {
    compile_relaxed(run, options, ledger);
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
  with_cell_for(sequences, [&]<class Cell>(Cell) {
    bound_with_cells<Cell>(sequences, options, budget, ledger);
  });
}

}  // namespace lcsdd::internal::lcs
