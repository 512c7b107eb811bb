// The compilers as the entry points' options choose them, for any problem's model.
#pragma once

#include <lcsdd/mdd/astar.hpp>
#include <lcsdd/mdd/top_down.hpp>
#include <lcsdd/problems/astar_options.hpp>
#include <lcsdd/problems/ledger.hpp>
#include <lcsdd/search/beam.hpp>

/// With `extern template` it declares the compilers of a model, and with `template` it builds them.
#define LCSDD_COMPILERS(prefix, M)                                                        \
  prefix void compile_top_down(Compilation<M>&, TopDownOptions);                          \
  prefix void compile_astar(Compilation<M>&, const AStarOptions&);                        \
  prefix std::vector<Symbol> compile_beam(Compilation<M>&, Guide<M>&, const BeamOptions&, \
                                          BeamWidths<M::Cell>)

namespace lcsdd::internal {

/// Compiles the diagram of `top_down` or `astar`, and enters its bounds as they come.
template <HasLabels M>
void compile_relaxed(Compilation<M>& run, const BoundOptions& options, Ledger& ledger) {
  const char* source = options.method == BoundMethod::top_down ? "top-down diagram" : "A*C diagram";
  run.on_bound = [&ledger, source](Value bound) { ledger.prove(bound, source); };
  if (options.method == BoundMethod::top_down) {
    compile_top_down(run, {.width = options.width});
  } else {
    compile_astar(run, astar_options(options));
  }
}

/// The same with no arcs kept, as the whole of a method.
template <HasLabels M>
void bound_by_relaxed_diagram(const M& model, const BoundOptions& options, Budget& budget,
                              Ledger& ledger) {
  Compilation<M> run{.model = model, .budget = budget};
  try {
    compile_relaxed(run, options, ledger);
    ledger.result.diagram_bound = run.longest_path;
  } catch (const Stopped& stop) {
    ledger.result.stopped_by = stop.reason;
  }
  ledger.result.nodes += run.nodes;
  ledger.attain(run.best_solution);
}

}  // namespace lcsdd::internal
