// What the entry points share: the checks, the budget, the threads and the closing of the result.
#pragma once

#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/problems/common/instance.hpp>
#include <lcsdd/problems/ledger.hpp>

#include <functional>

namespace lcsdd::internal {

/// @throws std::invalid_argument with the message, unless the condition holds.
void require(bool condition, const char* message);

/// @throws std::invalid_argument if one is out of range.
void require_limits(const Limits& limits);

/// About what it takes in memory.
std::size_t bytes_of(const Instance& instance);

using Method = std::function<void(const Sequences&, Budget&, Ledger&)>;

/// What a run has beside its instance and limits.
struct Setting {
  Team* team = nullptr;
  /// Called before the method, once the instance is known to be well formed and feasible.
  std::function<void(Budget&, Ledger&)> prepare{};
};

/// @throws std::invalid_argument if it is malformed.
void require_instance(const Instance& instance);

/// Runs a method to its end or to a limit, unless the instance is infeasible.
Result run_within(const Instance& instance, const Limits& limits,
                  const ProgressCallback& on_progress, const Method& method,
                  const Setting& setting = {});

}  // namespace lcsdd::internal
