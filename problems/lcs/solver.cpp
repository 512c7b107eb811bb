#include <lcsdd/problems/lcs/solver.hpp>

#include <lcsdd/bounds/letter_counts.hpp>
#include <lcsdd/problems/lcs/ladder.hpp>
#include <lcsdd/problems/lcs/race.hpp>
#include <lcsdd/problems/lcs/root.hpp>
#include <lcsdd/problems/lcs/submit.hpp>

#include <algorithm>
#include <cmath>

namespace lcsdd::internal::lcs {
namespace {

/// The width of trial runs (the paper's β_h).
constexpr std::size_t trial_width = 50;

double share_for_ladder(Focus focus) {
  if (focus == Focus::solution) return 0;
  return focus == Focus::balanced ? 0.45 : 0.9;
}

class Solver {
 public:
  Solver(const Sequences& sequences, const SolveOptions& options, Budget& budget, Ledger& ledger)
      : sequences_(sequences), options_(options), budget_(budget), ledger_(ledger) {}

  void solve() {
    // Without the memory for the heuristics' tables, the pairs can still be measured.
    const auto stop = budget_.within(budget_.remaining_seconds(), [&] {
      heuristics_ = Heuristics::make(sequences_, options_, budget_, ledger_);
      heuristics_->best_next();
    });
    pairs_ = bound_by_pairs(sequences_, seconds_for_pairs(budget_) / 2, budget_, ledger_);
    if (stop) throw Stopped{*stop};
    if (options_.method == SolveMethod::beam) run_beam();
    if (options_.method == SolveMethod::automatic) run_automatic();
  }

 private:
  void run_beam() {
    const Recipe recipe = choose_recipe();
    if (ledger_.is_solved()) return;
    const double share = options_.polish ? 0.9 : 1;
    const Effort effort{options_.width, share * budget_.remaining_seconds(), options_.filter};
    Word word = heuristics_->beam(recipe, effort);
    if (!options_.polish) return;
    if (word.size() < ledger_.result.solution->size()) word = *ledger_.result.solution;
    heuristics_->polish(std::move(word), 8, budget_.remaining_seconds());
  }

  /// Trial runs choose among several guides, and give a solution to those that learn from one.
  Recipe choose_recipe() {
    std::vector<Recipe> recipes{{options_.guide}};
    if (options_.guide == BeamGuide::automatic) recipes = likely_recipes();
    if (options_.guide == BeamGuide::hyper) recipes = {{BeamGuide::h}, {BeamGuide::pow}};
    const bool learns = options_.guide == BeamGuide::suffix || options_.guide == BeamGuide::aligned;
    if (recipes.size() == 1 && options_.width && !learns) return recipes[0];

    const Effort trial{.width = std::min(trial_width, options_.width.value_or(trial_width)),
                       .filter = options_.filter};
    std::pair best(std::size_t{0}, recipes[0]);
    for (const Recipe& recipe : recipes) {
      if (ledger_.is_solved()) break;
      budget_.within(budget_.remaining_seconds() / (options_.width ? 1 : 16), [&] {
        const std::size_t length = heuristics_->beam(recipe, trial).size();
        if (length > best.first) best = {length, recipe};
      });
    }
    return best.second;
  }

  /// With no time limit it goes round with ever more time, as long as that is what the ladder
  /// lacks.
  void run_automatic() {
    if (std::isfinite(budget_.remaining_seconds())) {
      divide(budget_.remaining_seconds());
      // What the heuristics left unused.
      const auto limit = climb(budget_.remaining_seconds());
      ledger_.result.stopped_by = limit.value_or(StopReason::time);
      return;
    }
    for (double seconds = 4; !ledger_.is_solved(); seconds *= 4) {
      divide(seconds);
      if (const auto limit = climb(seconds); limit != StopReason::time) {
        ledger_.result.stopped_by = limit;
        return;
      }
    }
  }

  void divide(double seconds) {
    const double end = budget_.elapsed_seconds() + seconds;
    const auto left = [&] { return end - budget_.elapsed_seconds(); };
    // An easy instance ends here. With two strings, their table leads straight to an optimum.
    if (sequences_.size() == 2) {
      budget_.within(seconds, [&] { heuristics_->beam({BeamGuide::pairs}, {.width = 1}); });
    }
    const double ladder_share = share_for_ladder(options_.focus);
    climb(std::max(0.03, ladder_share / 5) * seconds);
    Race race(sequences_, *heuristics_, budget_, ledger_);
    race.run_heats(std::min(0.12, (1 - ladder_share) / 2) * left());
    if (ladder_share > 0) climb(ladder_share * left());
    race.run_finals(0.99 * left());
  }

  std::optional<StopReason> climb(double seconds) {
    if (ledger_.is_solved()) return {};
    std::optional<StopReason> limit;
    const auto stop = budget_.within(seconds, [&] {
      limit = climb_ladder(sequences_, {.start = pairs_.shortest, .seed = options_.seed}, budget_,
                           ledger_);
    });
    return stop ? stop : limit;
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
  ledger.seek_solutions();
  bound_by_letters(sequences, ledger);
  submit(sequences.size() == 1 ? sequences.strings[0] : longest_run(sequences), "letter counts",
         sequences, ledger);
  if (!ledger.is_solved()) Solver(sequences, options, budget, ledger).solve();
}

}  // namespace lcsdd::internal::lcs
