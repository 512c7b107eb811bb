// The time, memory and stop request that every phase of a run obeys.
#pragma once

#include <lcsdd/mdd/support/block_pool.hpp>
#include <lcsdd/mdd/support/limits.hpp>
#include <lcsdd/mdd/support/types.hpp>

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <stop_token>
#include <utility>

namespace lcsdd::internal {

/// Thrown where a limit is met, and caught where a valid result is at hand.
struct Stopped {
  StopReason reason;
};

inline constexpr double forever = std::numeric_limits<double>::infinity();

/// For work that must not stop, because its size is that of something already held.
inline Limits no_limits() { return {.seconds = std::nullopt, .memory_bytes = SIZE_MAX}; }

/// All members may be called from any thread.
class Budget {
 public:
  /// @param held_bytes what the caller already holds, such as the instance.
  /// @param clock gives the seconds since the start. Empty: the system's. Tests pass their own.
  explicit Budget(const Limits& limits, std::size_t held_bytes = 0,
                  std::function<double()> clock = {});

  /// Runs `work` on as many threads as the limits allow.
  /// @returns the limit that ended it. If the system refuses memory, that counts as the limit.
  std::optional<StopReason> run(const std::function<void()>& work);

  /// @throws Stopped if the time is up or a stop was requested.
  void check() const;

  /// Whether the whole run must end, and not just a phase.
  [[nodiscard]] bool is_over() const;

  /// Runs `work`, to which `remaining_seconds` looks infinite. The run's time limit still stops it.
  void without_deadline(const std::function<void()>& work);

  /// On the clock that the limit and all plans go by. Under a work limit it shows the work so far.
  [[nodiscard]] double elapsed_seconds() const;
  /// On the system's clock, for reports.
  [[nodiscard]] double wall_seconds() const;
  /// Infinite when there is no time limit.
  [[nodiscard]] double remaining_seconds() const { return seconds_ - elapsed_seconds(); }
  [[nodiscard]] std::size_t free_bytes() const;
  [[nodiscard]] std::size_t used_bytes() const { return used_bytes_; }
  [[nodiscard]] int threads() const { return threads_; }

  /// Memory that counts against the limit until it is deallocated.
  /// @throws Stopped if it does not fit.
  void* allocate(std::size_t bytes);
  void deallocate(void* block, std::size_t bytes) noexcept;

  /// The same for memory that the caller allocates.
  void charge(std::size_t bytes);
  /// Counts memory that must be held even past the limit. Later allocations then fail.
  void overdraw(std::size_t bytes) noexcept { used_bytes_ += bytes; }
  void refund(std::size_t bytes) noexcept { used_bytes_ -= bytes; }

  /// The nodes of all the diagrams so far, as a measure of the work done.
  [[nodiscard]] std::uint64_t nodes() const { return nodes_; }
  void count_nodes(std::uint64_t nodes) { nodes_.fetch_add(nodes, std::memory_order_relaxed); }
  /// For a work limit: steps that take about so long, beyond what their nodes and checks count.
  void count_work(std::size_t nanoseconds) const {
    if (counts_work_) work_nanoseconds_.fetch_add(nanoseconds, std::memory_order_relaxed);
  }

  /// Runs one phase for at most `seconds` of the time left. No other may run beside it.
  /// @returns the limit that stopped the phase, if one did.
  /// @throws Stopped if the whole run must end.
  std::optional<StopReason> within(double seconds, const std::function<void()>& phase);

  /// The same with all the time, for a phase that may run out of memory.
  std::optional<StopReason> attempt(const std::function<void()>& phase) {
    return within(remaining_seconds(), phase);
  }

 private:
  std::chrono::steady_clock::time_point start_;
  std::function<double()> clock_;
  bool counts_work_;
  /// When the present phase ends, and when the run does.
  double seconds_;
  double run_seconds_ = seconds_;
  std::size_t memory_bytes_;
  int threads_;
  std::stop_token stop_;
  /// The counters have their own cache line, away from the fields that all threads read.
  alignas(64) std::atomic<std::size_t> used_bytes_;
  std::atomic<std::uint64_t> nodes_ = 0;
  mutable std::atomic<std::uint64_t> work_nanoseconds_ = 0;
  BlockPool pool_;
};

/// Checks a budget every `period` steps, for loops whose step costs less than reading the clock.
class LimitPoller {
 public:
  LimitPoller(const Budget& budget, std::size_t period) : budget_(budget), period_(period) {}

  void step(std::size_t steps = 1) {
    done_ += steps;
    if (done_ < period_) return;
    budget_.count_work(std::exchange(done_, 0));
    budget_.check();
  }

 private:
  const Budget& budget_;
  std::size_t period_;
  std::size_t done_ = 0;
};

}  // namespace lcsdd::internal
