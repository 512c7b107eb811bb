// The best solution and the best bound of an exact search, shared by its threads.
#pragma once

#include <lcsdd/mdd/support/types.hpp>

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <functional>
#include <mutex>
#include <utility>
#include <vector>

namespace lcsdd::internal {

/// A search hands over each improvement at once, so nothing is lost when it throws `Stopped`.
class Incumbent {
 public:
  /// They are called one at a time.
  struct Listeners {
    std::function<void(std::vector<Symbol>, Value)> on_solution;
    std::function<void(Value)> on_bound;
  };

  /// @param value of a solution that the caller has, or `infeasible`.
  /// @param bound one that the caller has proved, or `unbounded`.
  Incumbent(Value value, Value bound, Listeners listeners)
      : value_(value), bound_(bound), listeners_(std::move(listeners)) {}

  [[nodiscard]] Value value() const { return value_; }
  [[nodiscard]] Value bound() const { return bound_; }
  [[nodiscard]] bool is_optimal() const { return value_ >= bound_; }

  /// Takes a solution if it is better, and only then asks for its symbols.
  void offer(Value value, const std::function<std::vector<Symbol>()>& symbols) {
    if (value <= value_) return;
    std::vector<Symbol> solution = symbols();
    const std::scoped_lock lock(mutex_);
    if (value <= value_) return;
    listeners_.on_solution(std::move(solution), value);
    value_ = value;
  }

  /// Takes the value of a solution that the caller has found elsewhere, between two searches.
  void learn(Value value) { value_ = std::max<Value>(value_, value); }

  /// Lowers the bound, given one that holds if the incumbent is not optimal.
  void bound_the_rest(Value bound) {
    if (bound >= bound_) return;
    const std::scoped_lock lock(mutex_);
    bound = std::max<Value>(bound, value_);
    if (bound >= bound_) return;
    listeners_.on_bound(bound);
    bound_ = bound;
  }

  /// Of the search so far.
  std::atomic<std::uint64_t> nodes = 0;

 private:
  std::atomic<Value> value_;
  std::atomic<Value> bound_;
  Listeners listeners_;
  std::mutex mutex_;
};

}  // namespace lcsdd::internal
