// Keeps time back for what follows a run.
#pragma once

#include <lcsdd/mdd/limits.hpp>

#include <algorithm>

namespace lcsdd::internal {

/// The limits of a run that so many seconds of other work follow, if that is more than a moment.
inline Limits leaving(double seconds, Limits limits) {
  constexpr double moment = 0.1;
  if (limits.seconds > 0) *limits.seconds -= std::clamp(seconds - moment, 0.0, *limits.seconds);
  return limits;
}

}  // namespace lcsdd::internal
