// The entry points for several processes. Coordinate 0 runs the method, and the others serve it.
#pragma once

#include <lcsdd/problems/common/options.hpp>
#include <lcsdd/problems/solve.hpp>
#include <lcsdd/problems/team/wire.hpp>

namespace lcsdd::internal {

/// What rank 0 handed out.
struct Tally {
  std::uint64_t tasks = 0;
  std::uint64_t pieces = 0;
  double task_seconds = 0;
  std::uint64_t errands = 0;
  /// The time that it spent on the others' messages.
  double serving_seconds = 0;
};

struct Company {
  /// Null for a process alone.
  Wire* wire = nullptr;
  /// A search of fewer seconds is not worth spreading. Tests make it 0, so that all are.
  double grain = 0.25;
  Tally* tally = nullptr;

  [[nodiscard]] int size() const { return wire ? wire->size() : 1; }
};

Result bound_together(const Instance& instance, const BoundOptions& options,
                      const Company& company);
Result solve_together(const Instance& instance, const SolveOptions& options,
                      const Company& company);

/// What the other ranks run, with the same instance and options. It returns when rank 0 says so.
void serve(const Instance& instance, const BoundOptions& options, Wire& wire);
void serve(const Instance& instance, const SolveOptions& options, Wire& wire);

}  // namespace lcsdd::internal
