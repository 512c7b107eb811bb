#include <lcsdd/problems/lcs/prover.hpp>

#include <lcsdd/bounds/occurrences.hpp>
#include <lcsdd/problems/lcs/ladder/estimates.hpp>
#include <lcsdd/problems/lcs/submit.hpp>

#include <algorithm>

namespace lcsdd::internal::lcs {

bool Prover::may_dive(double seconds) const {
  return !ledger_.is_tight() && diver_.is_conceivable(ledger_.lower_bound() + 1, seconds);
}

double Prover::seconds_to_close(double horizon) {
  if (ledger_.is_tight()) return horizon;
  return std::min(horizon, diver_.forecast(ledger_.lower_bound() + 1, horizon));
}

/// A dive improves the bound only at its end, so a long one follows one of a tenth of its time.
void Prover::close_by_dive(double seconds) {
  const double needed = seconds_to_close(seconds);
  if (needed >= seconds) return;
  budget_.attempt([&] {
    if (needed > 1) diver_.lower_the_bound(needed / 10);
    if (!ledger_.is_tight()) diver_.dive(ledger_.lower_bound() + 1);
  });
}

std::optional<StopReason> Prover::climb(double seconds) {
  if (ledger_.is_tight()) return {};
  std::optional<StopReason> limit;
  const auto stop = budget_.within(seconds, [&] { limit = ladder_.climb(); });
  return stop ? stop : limit;
}

std::optional<StopReason> Prover::tighten(double seconds) {
  const double end = budget_.elapsed_seconds() + seconds;
  if (sequences_.size() > max_strings_for_rungs) {
    budget_.within(seconds,
                   [&] { diver_.lower_the_bound(0.7 * std::min(seconds, longest_horizon)); });
  }
  return climb(end - budget_.elapsed_seconds());
}

std::optional<StopReason> Prover::bound() {
  const auto horizon = [&] { return std::min(budget_.remaining_seconds(), longest_horizon); };
  if (sequences_.size() <= max_strings_for_rungs) return climb(budget_.remaining_seconds());
  // A solution shows how deep a dive would have to go.
  if (may_dive(horizon()) && fits_a_rung(sequences_.longest())) {
    budget_.within(horizon() / 50, [&] {
      Word word = Estimates(sequences_, budget_).both_ways(sequences_.indices(), 16);
      submit(std::move(word), "beam", sequences_, ledger_);
    });
  }
  if (may_dive(horizon()) && ledger_.lower_bound() > 0) {
    climb(0.1 * seconds_to_close(horizon()));
    close_by_dive(0.85 * horizon());
    return tighten(budget_.remaining_seconds());
  }
  return climb(budget_.remaining_seconds());
}

}  // namespace lcsdd::internal::lcs
