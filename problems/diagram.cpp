#include <lcsdd/problems/diagram.hpp>

#include <lcsdd/problems/lcs/diagrams.hpp>
#include <lcsdd/problems/run.hpp>

namespace lcsdd {

CompiledDiagram diagram(const Instance& instance, const DiagramOptions& options) {
  using namespace internal;
  require(options.width != 0, "width must be at least 1");
  require(options.open_limit != 0, "open_limit must be at least 1");
  require(options.patience != 0, "patience must be at least 1");
  require(options.subset_size >= 2, "subset_size must be at least 2");
  CompiledDiagram compiled;
  run_within(instance, options.limits, options.on_progress,
             [&](const Sequences& sequences, Budget& budget, Ledger& ledger) {
               compiled = lcs::compile_diagram(sequences, options, budget, ledger);
             });
  compiled.instance = instance;
  return compiled;
}

}  // namespace lcsdd
