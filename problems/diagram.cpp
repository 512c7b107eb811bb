#include <lcsdd/problems/diagram.hpp>

#include <lcsdd/problems/diagram_methods.hpp>
#include <lcsdd/problems/lcs/diagrams.hpp>
#include <lcsdd/problems/run.hpp>
#include <lcsdd/problems/variants/entry.hpp>

namespace lcsdd {

CompiledDiagram diagram(const Instance& instance, const DiagramOptions& options) {
  using namespace internal;
  const bool is_plain = instance.problem == Problem::lcs;
  require(options.width != 0, "width must be at least 1");
  require_astar_options(options);
  require(options.subset_size >= 2, "subset_size must be at least 2");
  require(is_plain || options.method != DiagramMethod::projection,
          "a variant's diagram takes the method auto, exact, restricted, top-down or astar");
  std::optional<CompiledDiagram> compiled;
  const Result result = run_within(
      instance, options.limits, options.on_progress,
      [&](const Sequences& sequences, Budget& budget, Ledger& ledger) {
        compiled = is_plain ? lcs::compile_diagram(sequences, options, budget, ledger)
                            : variants::compile_diagram(instance, options, budget, ledger);
      });
  if (!compiled) {
    const Sequences sequences{instance.strings, instance.alphabet.size()};
    compiled = root_alone(sequences, {method_of(options, sequences), sequences.indices()},
                          result.upper_bound, result.stopped_by);
    if (!is_plain) compiled->details.resize(compiled->nodes.size());
    compiled->longest_positions.resize(instance.arcs.size());
  }
  compiled->instance = instance;
  return std::move(*compiled);
}

}  // namespace lcsdd
