// An exact search that can pause and hand over its open work, to a checkpoint or to other ranks.
#pragma once

#include <lcsdd/mdd/support/types.hpp>

#include <cstdint>
#include <functional>
#include <limits>
#include <vector>

namespace lcsdd::internal {

/// A subproblem as numbers, which can be saved or sent to another process.
struct PackedSubproblem {
  /// No solution within it is worth more.
  Value bound = unbounded;
  /// Each search has its own code. Empty: the whole problem.
  std::vector<std::uint32_t> code{};

  [[nodiscard]] std::size_t bytes() const { return code.size() * sizeof(std::uint32_t); }
};

using PackedSubproblems = std::vector<PackedSubproblem>;

/// Gets a value that no solution within the search's subproblems exceeds, one call at a time.
using BoundListener = std::function<void(Value)>;

/// Invariant: of the solutions within the subproblems that it was given, a best one is worth at
/// most `settled()`, or lies within a subproblem that is still open.
class ResumableSearch {
 public:
  ResumableSearch() = default;
  ResumableSearch(const ResumableSearch&) = delete;
  ResumableSearch& operator=(const ResumableSearch&) = delete;
  virtual ~ResumableSearch() = default;

  /// Replaces the open subproblems. The last one is the most urgent.
  /// @param target solutions below it are not sought.
  /// @throws CorruptSubproblem if one does not suit the problem.
  virtual void unpack(Value target, const PackedSubproblems& subproblems) = 0;

  /// Takes at least one step, and goes on until it is finished or about so many seconds have
  /// passed. If it throws `Stopped`, it has only paused: it can be packed, or be run again.
  /// @param on_bound may be empty.
  virtual void run_for(double seconds, const BoundListener& on_bound) = 0;

  [[nodiscard]] virtual bool is_finished() const = 0;
  [[nodiscard]] virtual Value settled() const = 0;

  /// The open subproblems, and about the memory that they take in that form.
  [[nodiscard]] virtual PackedSubproblems pack() const = 0;
  [[nodiscard]] virtual std::size_t packed_bytes() const = 0;

  /// Whether its subproblems can go to different processes at no great loss.
  [[nodiscard]] virtual bool is_divisible() const { return true; }
};

/// Runs a search of the whole problem to its end, with no checkpoint and no other process.
inline void run_to_end(ResumableSearch& search, const BoundListener& on_bound = {},
                       Value target = infeasible) {
  search.unpack(target, PackedSubproblems(1));
  search.run_for(std::numeric_limits<double>::infinity(), on_bound);
}

}  // namespace lcsdd::internal
