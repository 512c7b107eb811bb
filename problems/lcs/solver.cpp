#include <lcsdd/problems/lcs/solver.hpp>

#include <lcsdd/bounds/letter_counts.hpp>
#include <lcsdd/problems/lcs/all_optima.hpp>
#include <lcsdd/problems/lcs/automatic.hpp>
#include <lcsdd/problems/lcs/exact_search.hpp>
#include <lcsdd/problems/lcs/heuristics/successive_halving.hpp>
#include <lcsdd/problems/lcs/root.hpp>
#include <lcsdd/problems/lcs/submit.hpp>
#include <lcsdd/problems/lcs/two_strings.hpp>

#include <algorithm>

namespace lcsdd::internal::lcs {
namespace {

/// The width of trial runs (the paper's β_h).
constexpr std::size_t trial_width = 50;

class Solver {
 public:
  Solver(const Sequences& sequences, const SolveOptions& options, Budget& budget, Ledger& ledger)
      : sequences_(sequences), options_(options), budget_(budget), ledger_(ledger) {}

  void solve() {
    // Without the memory for the heuristics' tables, the pairs can still be measured.
    const auto stop = budget_.attempt([&] {
      heuristics_ = Heuristics::make(sequences_, options_, budget_, ledger_);
      heuristics_->best_next();
    });
    pairs_ = bound_by_pairs(sequences_, seconds_for_pairs(budget_) / 2, budget_, ledger_);
    if (ledger_.is_solved()) return;
    if (options_.method == SolveMethod::automatic && sequences_.size() == 2) return solve_pair();
    if (stop) throw Stopped{*stop};
    if (options_.method == SolveMethod::greedy) return;
    if (options_.method == SolveMethod::beam) return run_beam();
    if (options_.method == SolveMethod::automatic) return run_automatic();
    heuristics_.reset();
    search_exactly(sequences_, options_, budget_, ledger_);
  }

 private:
  void run_beam() {
    const BeamConfig config = choose_beam();
    if (ledger_.is_solved()) return;
    const double share = options_.polish ? 0.9 : 1;
    const Effort effort{options_.width, share * budget_.remaining_seconds(), options_.filter};
    Word word = heuristics_->beam(config, effort);
    if (!options_.polish) return;
    if (word.size() < ledger_.result.solution->size()) word = *ledger_.result.solution;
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
      if (ledger_.is_solved()) break;
      budget_.within(budget_.remaining_seconds() / (options_.width ? 1 : 16), [&] {
        const std::size_t length = heuristics_->beam(config, trial).size();
        if (length > best.first) best = {length, config};
      });
    }
    return best.second;
  }

  void solve_pair() {
    heuristics_.reset();
    submit(longest_common_word(sequences_[0], sequences_[1], sequences_.letters, budget_),
           "two strings", sequences_, ledger_);
  }

  void run_automatic() {
    const LadderOptions ladder{.start = pairs_.shortest, .seed = options_.seed};
    ledger_.result.stopped_by =
        solve_automatically(sequences_, options_.focus, ladder, *heuristics_, budget_, ledger_);
  }

  Sequences sequences_;
  const SolveOptions& options_;
  Budget& budget_;
  Ledger& ledger_;
  std::unique_ptr<Heuristics> heuristics_;
  RootPairs pairs_;
};

}  // namespace

void solve(const Sequences& sequences, const SolveOptions& options, Budget& budget,
           Ledger& ledger) {
  bound_by_letters(sequences, ledger);
  submit(sequences.size() == 1 ? sequences.strings[0] : longest_run(sequences), "letter counts",
         sequences, ledger);
  if (!ledger.is_solved()) Solver(sequences, options, budget, ledger).solve();
  if (!ledger.is_solved() || !options.all) return;
  ledger.result.stopped_by.reset();
  ledger.result.optima = all_optima(sequences, *options.all, budget, ledger);
}

}  // namespace lcsdd::internal::lcs
