// Limits for tests, which never depend on the clock.
#pragma once

#include <lcsdd/mdd/support/budget.hpp>

#include <cstddef>
#include <optional>

namespace lcsdd::test {

inline constexpr std::size_t ample_bytes = std::size_t{1} << 30;

inline Limits ample_limits() { return {.seconds = {}, .memory_bytes = ample_bytes, .threads = 1}; }

/// Limits that leave a new budget so many bytes to allocate.
inline Limits limits_with_room(std::size_t bytes) {
  static const std::size_t overhead = ample_bytes - internal::Budget(ample_limits()).free_bytes();
  Limits limits = ample_limits();
  limits.memory_bytes = overhead + bytes;
  return limits;
}

/// Runs `work`, and says which limit ended it, if any.
template <class Work>
std::optional<StopReason> stop_of(Work work) {
  try {
    work();
  } catch (const internal::Stopped& stop) {
    return stop.reason;
  }
  return {};
}

}  // namespace lcsdd::test
