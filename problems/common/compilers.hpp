// The compilers as the entry points' options choose them, for any problem's model. They are slow
// to build, so each model's are built once.
#pragma once

#include <lcsdd/mdd/astar.hpp>
#include <lcsdd/mdd/top_down.hpp>
#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/common/search_options.hpp>
#include <lcsdd/problems/common/string_model.hpp>
#include <lcsdd/search/beam.hpp>

/// With `extern template` it declares the compilers of a model, and with `template` it builds them.
#define LCSDD_COMPILERS(prefix, M)                                                        \
  prefix void compile_top_down(Compilation<M>&, TopDownOptions);                          \
  prefix void compile_astar(Compilation<M>&, const AStarOptions&);                        \
  prefix std::vector<Symbol> compile_beam(Compilation<M>&, Guide<M>&, const BeamOptions&, \
                                          BeamWidths<M::Cell>)

namespace lcsdd::internal {

LCSDD_COMPILERS(extern template, StringModel<std::uint16_t>);
LCSDD_COMPILERS(extern template, StringModel<std::uint32_t>);

/// Beam search, for its solution alone.
template <Model M>
Word search_beam(const M& model, Guide<M>& guide, const BeamOptions& options, Budget& budget,
                 BeamWidths<typename M::Cell> widths = {}) {
  Compilation<M> run{.model = model, .budget = budget};
  return compile_beam(run, guide, options, std::move(widths));
}

/// Compiles the diagram of `top_down` or `astar`, and reports its bounds as they come.
template <HasLabels M>
void compile_relaxed(Compilation<M>& run, const BoundOptions& options, Incumbent& incumbent) {
  const char* source = options.method == BoundMethod::top_down ? "top-down diagram" : "A*C diagram";
  run.on_bound = [&incumbent, source](Value bound) { incumbent.update_upper_bound(bound, source); };
  if (options.method == BoundMethod::top_down) {
    compile_top_down(run, {.width = options.width});
  } else {
    compile_astar(run, astar_options(options));
  }
}

/// The same with no arcs kept, as the whole of a method.
template <HasLabels M>
void bound_by_relaxed_diagram(const M& model, const BoundOptions& options, RunContext& context) {
  Compilation<M> run{.model = model, .budget = context.budget};
  try {
    compile_relaxed(run, options, context.incumbent);
    context.result.diagram_bound = run.longest_path;
  } catch (const Stopped& stop) {
    context.result.stopped_by = stop.reason;
  }
  context.incumbent.update_lower_bound(run.best_solution);
}

}  // namespace lcsdd::internal
