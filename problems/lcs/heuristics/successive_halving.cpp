#include <lcsdd/problems/lcs/heuristics/successive_halving.hpp>

#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/lcs/heuristics/conserved_columns.hpp>

#include <algorithm>
#include <functional>

namespace lcsdd::internal::lcs {
namespace {

/// Wide beams gain less from a larger filter than from the width that it costs.
constexpr std::size_t beam_filter = 8;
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

SuccessiveHalving::SuccessiveHalving(Heuristics& heuristics, RunContext& context)
    : sequences_(context.sequences),
      heuristics_(heuristics),
      budget_(context.budget),
      context_(context) {
  for (const BeamConfig& config : likely_beams()) contenders_.push_back({config});
  contenders_.push_back({.config = std::nullopt, .relies_on_lns = true});
}

void SuccessiveHalving::run_first_round(double seconds) {
  run_one_round(contenders_.size(), seconds);
}

void SuccessiveHalving::run_later_rounds(double seconds) {
  const double end = budget_.elapsed_seconds() + seconds;
  const auto left = [&] { return end - budget_.elapsed_seconds(); };
  run_one_round(4, 0.2 * seconds);
  run_one_round(2, (contenders_[0].relies_on_lns ? 0.5 : 0.95) * left());
  heuristics_.polish(context_.incumbent.solution().symbols, 10 * patience, left());
}

/// Runs the first so many, and then ranks them again.
void SuccessiveHalving::run_one_round(std::size_t contenders, double seconds) {
  const double end = budget_.elapsed_seconds() + seconds;
  for (std::size_t at = 0; at < contenders && !context_.is_solved(); ++at) {
    // A run is stopped at three times its share. The later ones still get half of a fair share.
    const double fair = seconds / static_cast<double>(contenders);
    const double share = std::max(
        fair / 2, (end - budget_.elapsed_seconds()) / static_cast<double>(contenders - at));
    budget_.within(3 * share, [&] { run(contenders_[at], share); });
  }
  std::ranges::stable_sort(contenders_, std::greater(),
                           [&](const Contender& contender) { return merit(contender); });
}

void SuccessiveHalving::run(Contender& contender, double seconds) {
  const double end = budget_.elapsed_seconds() + seconds;
  Word word;
  if (contender.config) {
    const double share = contender.relies_on_lns ? 0.4 : 0.9;
    word = heuristics_.beam(*contender.config, {.seconds = share * seconds, .filter = beam_filter});
  } else {
    word = conserved_symbols(sequences_, next_pivot_++ % sequences_.size(), budget_);
    context_.offer({word}, "conserved columns");
  }
  const std::size_t raw = word.size();
  word = heuristics_.polish(std::move(word), patience,
                            std::max(end - budget_.elapsed_seconds(), seconds / 10));
  contender.relies_on_lns = word.size() > raw + raw / 50 + 1;
  contender.length = std::max(contender.length, word.size());
}

/// A bonus for the suffix guide, which gains most from long runs. Short ones differ by 1 by chance.
double SuccessiveHalving::merit(const Contender& contender) const {
  const bool is_suffix = contender.config && contender.config->guide == BeamGuide::suffix;
  return static_cast<double>(contender.length) + (is_suffix ? 1.5 : 0);
}

}  // namespace lcsdd::internal::lcs
