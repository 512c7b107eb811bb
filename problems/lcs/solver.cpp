#include <lcsdd/problems/lcs/solver.hpp>

#include <lcsdd/bounds/letter_counts.hpp>
#include <lcsdd/bounds/two_strings.hpp>
#include <lcsdd/problems/common/compilers.hpp>
#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/common/saved_search.hpp>
#include <lcsdd/problems/common/string_tables.hpp>
#include <lcsdd/problems/lcs/all_optima.hpp>
#include <lcsdd/problems/lcs/depth_first.hpp>
#include <lcsdd/problems/lcs/exact_search.hpp>
#include <lcsdd/problems/lcs/heuristics/conserved_columns.hpp>
#include <lcsdd/problems/lcs/heuristics/related.hpp>
#include <lcsdd/problems/lcs/heuristics/successive_halving.hpp>
#include <lcsdd/problems/lcs/ladder/remote_choice.hpp>
#include <lcsdd/problems/lcs/ladder/remote_rung.hpp>
#include <lcsdd/problems/lcs/leader/leader_prover.hpp>
#include <lcsdd/problems/lcs/leader/leader_search.hpp>
#include <lcsdd/problems/lcs/root.hpp>
#include <lcsdd/problems/lcs/strategy.hpp>

#include <algorithm>
#include <utility>

namespace lcsdd::internal::lcs {
namespace {

/// The width of trial runs (the paper's β_h).
constexpr std::size_t trial_width = 50;

class Solver {
 public:
  Solver(const SolveOptions& options, RunContext& context)
      : sequences_(context.sequences),
        options_(options),
        budget_(context.budget),
        context_(context) {}

  void solve() {
    if (options_.method == SolveMethod::automatic && sequences_.size() == 2) return solve_pair();
    // Without the memory for the heuristics' tables, the pairs can still be measured.
    const auto stop = budget_.attempt([&] {
      heuristics_ = Heuristics::make(options_, context_);
      heuristics_->best_next();
    });
    pairs_ = bound_by_pairs(seconds_for_pairs(budget_) / 2, context_);
    if (context_.is_solved()) return;
    if (stop) throw Stopped{*stop};
    if (options_.method == SolveMethod::greedy) return;
    if (options_.method == SolveMethod::beam) return run_beam();
    if (options_.method == SolveMethod::automatic ||
        options_.method == SolveMethod::branch_and_bound) {
      return run_plan();
    }
    heuristics_.reset();
    search_best_first(options_, context_);
  }

 private:
  void run_beam() {
    const BeamConfig config = choose_beam();
    if (context_.is_solved()) return;
    const double share = options_.polish ? 0.9 : 1;
    const Effort effort{options_.width, share * budget_.remaining_seconds(), options_.filter};
    Word word = heuristics_->beam(config, effort);
    if (!options_.polish) return;
    if (std::ssize(word) < context_.incumbent.value()) word = context_.incumbent.solution().symbols;
    heuristics_->polish(std::move(word), 8, budget_.remaining_seconds());
  }

  /// Trial runs choose among several guides, and give a solution to those that learn from one.
  BeamConfig choose_beam() {
    std::vector<BeamConfig> configs{{options_.guide}};
    if (options_.guide == BeamGuide::automatic) configs = likely_beams();
    if (options_.guide == BeamGuide::hyper) configs = {{BeamGuide::h}, {BeamGuide::pow}};
    const bool learns = options_.guide == BeamGuide::suffix || options_.guide == BeamGuide::aligned;
    if (configs.size() == 1 && options_.width && !learns) return configs[0];

    const Effort trial{.width = std::min(trial_width, options_.width.value_or(trial_width)),
                       .filter = options_.filter};
    std::pair best(std::size_t{0}, configs[0]);
    for (const BeamConfig& config : configs) {
      if (context_.is_solved()) break;
      budget_.within(budget_.remaining_seconds() / (options_.width ? 1 : 16), [&] {
        const std::size_t length = heuristics_->beam(config, trial).size();
        if (length > best.first) best = {length, config};
      });
    }
    return best.second;
  }

  /// The exact solution comes only at the end, so an alignment goes before a band that takes long.
  void solve_pair() {
    constexpr double cells_per_second = 5e10;
    bool is_aligned = false;
    const auto on_band = [&](Value bound, double cells) {
      bound_by_pair({.first = 0, .second = 1, .length = bound}, context_);
      const double left = budget_.remaining_seconds();
      if (cells / cells_per_second < std::min(left / 10, 3.0) || std::exchange(is_aligned, true))
        return;
      budget_.within(left / 2, [&] {
        context_.offer({conserved_symbols(sequences_, 0, budget_)}, "conserved columns");
      });
    };
    Word word = longest_common_word(sequences_[0], sequences_[1], sequences_.letters, budget_,
                                    {.on_band = on_band});
    bound_by_pair({.first = 0, .second = 1, .length = static_cast<Value>(word.size())}, context_);
    context_.offer({std::move(word)}, "two strings");
  }

  void run_plan() {
    const LadderOptions ladder{.start = pairs_.shortest, .seed = options_.seed};
    context_.result.stopped_by = solve_by_plan(options_, ladder, *heuristics_, context_);
  }

  Sequences sequences_;
  const SolveOptions& options_;
  Budget& budget_;
  RunContext& context_;
  std::unique_ptr<Heuristics> heuristics_;
  RootPairs pairs_;
};

/// A leader diagram does not start from the pairs' bound, so it leaves them no time.
double seconds_for_root(const BoundOptions& options, const Budget& budget) {
  if (options.method == BoundMethod::root || options.subset_size == 2) return forever;
  return options.method == BoundMethod::leader ? 0 : seconds_for_pairs(budget);
}

void bound_by_leader(const BoundOptions& options, RunContext& context) {
  seek_related_solution(context.budget.remaining_seconds() / 4, context,
                        options.width ? FreshStarts::conserved_columns : FreshStarts::beams);
  if (options.width) {
    context.result.diagram_bound = bound_by_one_pass(*options.width, context);
  } else {
    const double seconds = context.budget.remaining_seconds();
    context.result.stopped_by = LeaderProver(context, false).run(seconds, seconds);
  }
}

}  // namespace

void bound(const BoundOptions& options, RunContext& context) {
  bound_by_letters(context);
  const RootPairs pairs = bound_by_pairs(seconds_for_root(options, context.budget), context);
  if (options.method == BoundMethod::root) return;
  if (options.method == BoundMethod::leader) return bound_by_leader(options, context);
  if (options.method == BoundMethod::top_down || options.method == BoundMethod::astar) {
    return with_cell_for(context.sequences, [&]<class Cell>(Cell) {
      const StringTables<Cell> tables(context.sequences, context.budget);
      const StringModel<Cell> model = tables.model();
      bound_by_tables(model.pairs(), context);
      bound_by_relaxed_diagram(model, options, context);
    });
  }
  context.result.stopped_by = bound_by_plan(options, pairs, context);
}

void solve(const SolveOptions& options, RunContext& context) {
  const Sequences& sequences = context.sequences;
  bound_by_letters(context);
  context.offer({sequences.size() == 1 ? sequences.strings[0] : longest_run(sequences)},
                "letter counts");
  if (!context.is_solved()) Solver(options, context).solve();
  if (!context.is_solved() || !options.all) return;
  context.result.stopped_by.reset();
  context.result.optima = all_optima(*options.all, context);
}

std::optional<Job> job_for(const SearchSpec& spec, const SolveOptions& options,
                           RunContext& context) {
  switch (kind_of(spec)) {
    case SearchKind::depth_first: {
      const auto model = std::make_shared<DepthFirstModel>(
          context.sequences, spec.backward ? Direction::backward : Direction::forward,
          context.budget);
      model->forecast_nodes(std::max(spec.target, context.lower_bound() + 1));
      return Job{model, model->make_search(context)};
    }
    case SearchKind::lcs_branching:
      return branching_job(options, context);
    case SearchKind::leader_branching:
      return leader_job(options, context);
    case SearchKind::rung:
      return Job{.procedure = rung_procedure(context.sequences, context.budget)};
    case SearchKind::subset_choice:
      return Job{.procedure = subset_choice_procedure(context.sequences, context.next_seed(),
                                                      context.budget)};
    default:
      return {};
  }
}

}  // namespace lcsdd::internal::lcs
