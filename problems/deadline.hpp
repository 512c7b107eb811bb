// Ways to share out the time of a run.
#pragma once

#include <lcsdd/mdd/support/budget.hpp>

#include <algorithm>
#include <cmath>

namespace lcsdd::internal {

/// The limits of a run that so many seconds of other work follow, if that is more than a moment.
inline Limits leaving(double seconds, Limits limits) {
  constexpr double moment = 0.1;
  if (limits.seconds > 0) *limits.seconds -= std::clamp(seconds - moment, 0.0, *limits.seconds);
  return limits;
}

/// Gives `round` all the seconds that are left. With no time limit it goes round with ever more, as
/// long as time is what the last round lacked.
/// @param round returns the limit that kept it from a proof.
template <class Round>
std::optional<StopReason> run_rounds(const Budget& budget, Round round) {
  if (std::isfinite(budget.remaining_seconds())) return round(budget.remaining_seconds());
  for (double seconds = 4;; seconds *= 4) {
    const std::optional<StopReason> limit = round(seconds);
    if (limit != StopReason::time) return limit;
  }
}

}  // namespace lcsdd::internal
