#include <lcsdd/problems/lcs/diagrams.hpp>

#include <lcsdd/problems/lcs/longest_paths.hpp>
#include <lcsdd/problems/lcs/recording.hpp>
#include <lcsdd/problems/lcs/relaxed.hpp>
#include <lcsdd/problems/lcs/root.hpp>
#include <lcsdd/problems/lcs/state_guides.hpp>
#include <lcsdd/problems/lcs/tables.hpp>
#include <lcsdd/search/beam.hpp>

#include <numeric>

namespace lcsdd::internal::lcs {
namespace {

/// Says which method it comes to, and of which strings.
Outline outline_for(const Sequences& sequences, const DiagramOptions& options) {
  using enum DiagramMethod;
  DiagramMethod method = options.method;
  const bool has_width = method == top_down || method == restricted;
  if (method == automatic || (has_width && !options.width)) method = exact;
  if (method == projection && sequences.size() == 1) method = exact;
  Outline outline{.method = method, .strings = Subset(sequences.size())};
  std::iota(outline.strings.begin(), outline.strings.end(), 0);
  return outline;
}

template <class Cell>
class DiagramCompiler {
 public:
  DiagramCompiler(const Sequences& sequences, Budget& budget, Ledger& ledger)
      : sequences_(sequences), budget_(budget), ledger_(ledger), tables_(sequences, budget) {}

  CompiledDiagram compile(const DiagramOptions& options) {
    return options.method == DiagramMethod::automatic ? fit(options) : compile(options, no_node);
  }

 private:
  CompiledDiagram compile(const DiagramOptions& options, std::size_t most_nodes) {
    Outline outline = outline_for(sequences_, options);
    outline.most_nodes = most_nodes;
    return record<Cell>(model_, sequences_, outline, budget_, [&](Compilation<Model<Cell>>& run) {
      if (outline.method == DiagramMethod::restricted) return search_beam(run, options);
      const bool is_astar = outline.method == DiagramMethod::astar;
      compile_relaxed(
          run,
          {.method = is_astar ? BoundMethod::astar : BoundMethod::top_down,
           .width = outline.method == DiagramMethod::exact ? std::nullopt : options.width,
           .open_limit = options.open_limit,
           .labeling = options.labeling,
           .patience = options.patience,
           .complete = options.complete},
          ledger_);
    });
  }

  void search_beam(Compilation<Model<Cell>>& run, const DiagramOptions& options) const {
    PairGuide<Cell> by_pairs(model_);
    RankGuide<Cell> by_rank(model_, sequences_, Greed::least_skipped);
    Guide<Model<Cell>>* guide = &by_pairs;
    if (model_.pairs().empty()) guide = &by_rank;
    Beam(run, *guide, {.width = *options.width, .seed = options.seed}).search();
  }

  /// The first of exact, A*C and top-down that stays within the target.
  CompiledDiagram fit(DiagramOptions options) {
    for (const DiagramMethod method : {DiagramMethod::exact, DiagramMethod::astar}) {
      options.method = method;
      CompiledDiagram diagram = compile(options, options.target_nodes);
      if (diagram.stopped_by.value_or(StopReason::signal) == StopReason::signal) return diagram;
    }
    options.method = DiagramMethod::top_down;
    options.width = std::max<std::size_t>(1, options.target_nodes / (ledger_.upper_bound() + 1));
    return compile(options, no_node);
  }

  Sequences sequences_;
  Budget& budget_;
  Ledger& ledger_;
  Tables<Cell> tables_;
  Model<Cell> model_ = tables_.model();
};

}  // namespace

CompiledDiagram compile_diagram(const Sequences& sequences, const DiagramOptions& options,
                                Budget& budget, Ledger& ledger) {
  const Outline outline = outline_for(sequences, options);
  bound_by_letters(sequences, ledger);
  try {
    if (outline.method == DiagramMethod::projection) {
      return compile_projection(sequences, options, budget, ledger);
    }
    if (sequences.longest() < nowhere<std::uint16_t>) {
      return DiagramCompiler<std::uint16_t>(sequences, budget, ledger).compile(options);
    }
    return DiagramCompiler<std::uint32_t>(sequences, budget, ledger).compile(options);
  } catch (const Stopped& stop) {
    return root_alone(sequences, outline, ledger.upper_bound(), stop.reason);
  }
}

}  // namespace lcsdd::internal::lcs
