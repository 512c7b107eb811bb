// What a caller allows a run to use.
#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <stop_token>

namespace lcsdd {

struct Limits {
  /// Wall seconds from `start`. Empty: run to the end.
  std::optional<double> seconds = 10.0;
  /// Peak memory, the instance included. Empty: half of what the machine or its cgroup allows.
  std::optional<std::size_t> memory_bytes{};
  /// Empty: all the cores that the process may use, within its cgroup's quota.
  std::optional<int> threads{};
  /// Ends the run early, with a valid result.
  std::stop_token stop{};
  /// When the clock started, so that a caller can count its own reading. Empty: at the call.
  std::optional<std::chrono::steady_clock::time_point> start{};
  /// If set, it replaces `seconds`: the run counts its steps in units of very roughly a second, and
  /// uses one thread. No choice then depends on the clock, so the run repeats exactly.
  std::optional<double> work{};
};

/// Where the method `automatic` spends most of its time.
enum class Focus { balanced, solution, proof };

}  // namespace lcsdd
