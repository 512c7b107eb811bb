#include <lcsdd/problems/lcs/heuristics/successive_halving.hpp>

#include <lcsdd/problems/lcs/heuristics/conserved_columns.hpp>
#include <lcsdd/problems/lcs/submit.hpp>

#include <algorithm>
#include <functional>

namespace lcsdd::internal::lcs {
namespace {

/// Wide beams gain less from a larger filter than from the width that it costs.
constexpr std::size_t filter = 8;
constexpr std::size_t patience = 200;

}  // namespace

std::vector<BeamConfig> likely_beams() {
  std::vector<BeamConfig> configs;
  for (BeamConfig config :
       {BeamConfig{.guide = BeamGuide::pow, .related = true}, BeamConfig{BeamGuide::suffix},
        BeamConfig{BeamGuide::aligned}, BeamConfig{BeamGuide::h}, BeamConfig{BeamGuide::pairs}}) {
    for (const Direction direction : {Direction::forward, Direction::backward}) {
      config.direction = direction;
      configs.push_back(config);
    }
  }
  return configs;
}

SuccessiveHalving::SuccessiveHalving(const Sequences& sequences, Heuristics& heuristics,
                                     Budget& budget, Ledger& ledger)
    : sequences_(sequences), heuristics_(heuristics), budget_(budget), ledger_(ledger) {
  for (const BeamConfig& config : likely_beams()) runners_.push_back({config});
  runners_.push_back({.config = std::nullopt, .lives_on_windows = true});
}

void SuccessiveHalving::run_heats(double seconds) { run_round(runners_.size(), seconds); }

void SuccessiveHalving::run_finals(double seconds) {
  const double end = budget_.elapsed_seconds() + seconds;
  const auto left = [&] { return end - budget_.elapsed_seconds(); };
  run_round(4, 0.2 * seconds);
  run_round(2, (runners_[0].lives_on_windows ? 0.5 : 0.95) * left());
  heuristics_.polish(*ledger_.result.solution, 10 * patience, left());
}

/// Runs the first so many, and then ranks them again.
void SuccessiveHalving::run_round(std::size_t runners, double seconds) {
  const double end = budget_.elapsed_seconds() + seconds;
  for (std::size_t at = 0; at < runners && !ledger_.is_solved(); ++at) {
    // A run that cannot keep to its share may take three, and the others still get half of theirs.
    const double fair = seconds / static_cast<double>(runners);
    const double share =
        std::max(fair / 2, (end - budget_.elapsed_seconds()) / static_cast<double>(runners - at));
    ledger_.catch_up();
    budget_.within(3 * share, [&] { run(runners_[at], share); });
  }
  std::ranges::stable_sort(runners_, std::greater(),
                           [&](const Runner& runner) { return standing(runner); });
}

void SuccessiveHalving::run(Runner& runner, double seconds) {
  const double end = budget_.elapsed_seconds() + seconds;
  Word word;
  if (runner.config) {
    const double share = runner.lives_on_windows ? 0.4 : 0.9;
    word = heuristics_.beam(*runner.config, {.seconds = share * seconds, .filter = filter});
  } else {
    word = conserved_symbols(sequences_, next_pivot_++ % sequences_.size(), budget_);
    submit(word, "conserved columns", sequences_, ledger_);
  }
  const std::size_t raw = word.size();
  word = heuristics_.polish(std::move(word), patience,
                            std::max(end - budget_.elapsed_seconds(), seconds / 10));
  runner.lives_on_windows = word.size() > raw + raw / 50 + 1;
  runner.length = std::max(runner.length, word.size());
}

/// Short runs differ by one from luck alone, and the suffix guide gains most from a long one.
double SuccessiveHalving::standing(const Runner& runner) const {
  const bool is_suffix = runner.config && runner.config->guide == BeamGuide::suffix;
  return static_cast<double>(runner.length) + (is_suffix ? 1.5 : 0);
}

}  // namespace lcsdd::internal::lcs
