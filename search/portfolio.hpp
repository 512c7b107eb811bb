// Shares out the time of a run among methods, by a table of phases.
//
// A *strategy* has a member function for each method, taking its seconds. A *plan* lists them:
//
//   constexpr Phase<S> plan[] = {
//       {.step = &S::beam_search, .share = all(0.1), .max_seconds = 5},
//       {.step = &S::exact_search, .share = {.solution = 0.1, .balanced = 0.7, .proof = 1}}};
#pragma once

#include <lcsdd/mdd/support/budget.hpp>

#include <algorithm>
#include <optional>
#include <span>

namespace lcsdd::internal {

/// A share of the time that is left when a phase begins, for each focus. With 0 it is skipped.
struct Share {
  double solution = 0;
  double balanced = 0;
  double proof = 0;

  [[nodiscard]] constexpr double of(Focus focus) const {
    return focus == Focus::solution ? solution : focus == Focus::balanced ? balanced : proof;
  }
};

constexpr Share all(double share) { return {share, share, share}; }

template <class Strategy>
struct Phase {
  void (Strategy::*step)(double seconds);
  Share share;
  double max_seconds = forever;
  /// The phase is skipped unless its share comes to more than this.
  double min_seconds = 0;
};

template <class Strategy>
using Plan = std::span<const Phase<std::type_identity_t<Strategy>>>;

/// Runs the phases in order, until the strategy `is_done()`. What one leaves unused goes to the
/// later ones.
/// @param round the seconds to share out. Empty: those that the budget has left, which may be
/// infinite. In a round, a phase that overruns takes nothing from the others.
template <class Strategy>
void run_round(Plan<Strategy> plan, Strategy& strategy, Focus focus, const Budget& budget,
               std::optional<double> round = {}) {
  for (const Phase<Strategy>& phase : plan) {
    if (strategy.is_done()) return;
    budget.check();
    const double share = phase.share.of(focus);
    if (share == 0) continue;
    const double seconds =
        std::min(share * round.value_or(budget.remaining_seconds()), phase.max_seconds);
    if (seconds <= phase.min_seconds) continue;
    const double start = budget.elapsed_seconds();
    (strategy.*phase.step)(seconds);
    if (round) *round -= std::min(seconds, budget.elapsed_seconds() - start);
  }
}

/// Runs the plan once within the time limit. With none, it runs rounds of 4, 16, 64, ... seconds,
/// for as long as the strategy's `limit()` is the time.
/// @returns that `limit()`, which is what kept the strategy from a proof, or nothing if it is done.
template <class Strategy>
std::optional<StopReason> run_portfolio(Plan<Strategy> plan, Strategy& strategy, Focus focus,
                                        const Budget& budget) {
  constexpr double round_growth = 4;
  if (budget.remaining_seconds() != forever) {
    run_round(plan, strategy, focus, budget);
  } else {
    double round = 1;
    do {
      run_round(plan, strategy, focus, budget, round *= round_growth);
    } while (!strategy.is_done() && strategy.limit() == StopReason::time);
  }
  return strategy.is_done() ? std::nullopt : strategy.limit();
}

}  // namespace lcsdd::internal
