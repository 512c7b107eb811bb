#include <lcsdd/problems/lcs/diagrams.hpp>

#include <lcsdd/problems/lcs/compilers.hpp>
#include <lcsdd/problems/lcs/projection_diagram.hpp>
#include <lcsdd/problems/lcs/recording.hpp>
#include <lcsdd/problems/lcs/relaxed.hpp>
#include <lcsdd/problems/lcs/root.hpp>
#include <lcsdd/problems/lcs/state_guides.hpp>
#include <lcsdd/problems/lcs/tables.hpp>

#include <algorithm>
#include <optional>

namespace lcsdd::internal::lcs {
namespace {

// The shares of the time left that `automatic` gives to steps which it can do without.
constexpr double share_for_tables = 0.2;
constexpr double share_for_attempt = 0.25;
constexpr double share_for_projection = 0.8;

/// The method that the options come to, or with which `automatic` begins.
DiagramMethod method_of(const DiagramOptions& options, const Sequences& sequences) {
  using enum DiagramMethod;
  const bool has_width = options.method == top_down || options.method == restricted;
  const bool is_exact = options.method == automatic || (has_width && !options.width) ||
                        (options.method == projection && sequences.size() == 1);
  return is_exact ? exact : options.method;
}

template <class Cell>
class DiagramCompiler {
 public:
  DiagramCompiler(const Sequences& sequences, Budget& budget, Ledger& ledger)
      : sequences_(sequences), budget_(budget), ledger_(ledger) {}

  CompiledDiagram compile(const DiagramOptions& options) {
    if (options.method == DiagramMethod::automatic) return choose(options);
    tables_.emplace(sequences_, budget_);
    return compile_within(no_node, options);
  }

 private:
  CompiledDiagram compile_within(std::size_t most_nodes, const DiagramOptions& options) {
    const DiagramMethod method = method_of(options, sequences_);
    const BoundOptions relaxed{
        .method = method == DiagramMethod::astar ? BoundMethod::astar : BoundMethod::top_down,
        .width = method == DiagramMethod::exact ? std::nullopt : options.width,
        .open_limit = options.open_limit,
        .labeling = options.labeling,
        .patience = options.patience,
        .complete = options.complete};
    return record<Cell>(tables_->model(), sequences_, {method, sequences_.indices(), most_nodes},
                        budget_, [&](Compilation<Model<Cell>>& run) {
                          if (method == DiagramMethod::restricted) return search_beam(run, options);
                          compile_relaxed(run, relaxed, ledger_);
                        });
  }

  void search_beam(Compilation<Model<Cell>>& run, const DiagramOptions& options) const {
    PairGuide<Cell> by_pairs(run.model);
    RankGuide<Cell> by_rank(run.model, sequences_, Greed::least_skipped);
    Guide<Model<Cell>>* guide = &by_pairs;
    if (run.model.pairs().empty()) guide = &by_rank;
    compile_beam(run, *guide, {.width = options.width.value(), .seed = options.seed});
  }

  /// Top-down is not tried: at these sizes its longest path is far above the root bound.
  CompiledDiagram choose(DiagramOptions options) {
    const auto is_final = [&](const CompiledDiagram& diagram) {
      if (diagram.stopped_by && !diagram.complete) return diagram.stopped_by == StopReason::signal;
      return !options.suits || options.suits(diagram);
    };
    if (try_within(share_for_tables, [&] { tables_.emplace(sequences_, budget_); })) {
      for (const DiagramMethod method : {DiagramMethod::exact, DiagramMethod::astar}) {
        options.method = method;
        CompiledDiagram diagram;
        const auto attempt = [&] { diagram = compile_within(options.target_nodes, options); };
        if (try_within(share_for_attempt, attempt) && is_final(diagram)) return diagram;
      }
    }
    if (can_project(sequences_)) {
      CompiledDiagram diagram;
      const auto project = [&] {
        diagram = compile_projection(sequences_, options, budget_, ledger_);
      };
      if (try_within(share_for_projection, project) && is_final(diagram)) return diagram;
    }
    if (!tables_) tables_.emplace(sequences_, budget_, TableSet::moves);
    options.method = DiagramMethod::restricted;
    options.width = std::clamp<std::size_t>(options.target_nodes / (ledger_.upper_bound() + 1), 1,
                                            options.width.value_or(no_node));
    return compile_within(no_node, options);
  }

  bool try_within(double share, const std::function<void()>& step) {
    return !budget_.within(share * budget_.remaining_seconds(), step);
  }

  Sequences sequences_;
  Budget& budget_;
  Ledger& ledger_;
  std::optional<Tables<Cell>> tables_;
};

}  // namespace

CompiledDiagram compile_diagram(const Sequences& sequences, const DiagramOptions& options,
                                Budget& budget, Ledger& ledger) {
  const DiagramMethod method = method_of(options, sequences);
  bound_by_letters(sequences, ledger);
  try {
    if (method == DiagramMethod::projection) {
      return compile_projection(sequences, options, budget, ledger);
    }
    return with_cell_for(sequences, [&]<class Cell>(Cell) {
      return DiagramCompiler<Cell>(sequences, budget, ledger).compile(options);
    });
  } catch (const Stopped& stop) {
    return root_alone(sequences, {method, sequences.indices()}, ledger.upper_bound(), stop.reason);
  }
}

}  // namespace lcsdd::internal::lcs
