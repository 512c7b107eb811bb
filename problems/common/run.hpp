// What the parts of one run share, and `run_within`, which every entry point runs in.
#pragma once

#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/problems/common/options.hpp>
#include <lcsdd/problems/common/proof.hpp>
#include <lcsdd/problems/common/solution.hpp>
#include <lcsdd/search/parallel/coordinator.hpp>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

namespace lcsdd::internal {

/// @throws std::invalid_argument with the message, unless the condition holds.
void require(bool condition, const char* message);
/// @throws std::invalid_argument if one is out of range.
void require_limits(const Limits& limits);
/// @throws std::invalid_argument if it is malformed.
void require_instance(const Instance& instance);

/// About what it takes in memory.
std::size_t bytes_of(const Instance& instance);
/// The same with the few copies of the best solution that a run holds.
std::size_t held_bytes(const Instance& instance);

/// Shortens a time limit for the sake of `seconds` of later work. The first 0.1 s are not counted.
inline Limits leaving(double seconds, Limits limits) {
  constexpr double moment = 0.1;
  if (limits.seconds > 0) *limits.seconds -= std::clamp(seconds - moment, 0.0, *limits.seconds);
  return limits;
}

/// The member functions may be called from any thread, but for `bound_at_root`.
class RunContext {
 public:
  RunContext(const Instance& given, Budget& its_budget, Incumbent& best,
             Coordinator& its_coordinator, std::uint64_t seed);

  /// Checks a solution, and offers it to the incumbent.
  /// @throws std::logic_error if it is invalid, which would be a bug.
  void offer(Solution solution, const std::string& source) const;
  /// For a search. Its solutions are checked in the same way.
  [[nodiscard]] Reporter reporter(std::string source, Decoder decode = {}) const;

  /// Reports a bound that needed no diagram, and the strings that prove it alone, if there are any.
  void bound_at_root(Value bound, std::string source, std::vector<std::size_t> witness = {},
                     SharedProof proof = {});

  [[nodiscard]] Value lower_bound() const { return incumbent.lower_bound(); }
  [[nodiscard]] Value upper_bound() const { return incumbent.upper_bound(); }
  [[nodiscard]] bool gap_closed() const { return incumbent.gap_closed(); }
  [[nodiscard]] bool is_solved() const { return incumbent.has_optimal_solution(); }

  std::uint64_t next_seed();

  /// It defines what a solution is. `sequences` are its strings, except in a `PlainRun`.
  const Instance& instance;
  Sequences sequences;
  Budget& budget;
  Incumbent& incumbent;
  Coordinator& coordinator;
  /// Whether the result is to have a solution, or only a bound.
  bool seeks_solutions = false;
  /// Whether a certificate is wanted. Only then are leader passes recorded.
  bool certifies = false;
  /// May be empty. Only the run's own thread calls it.
  ActivityCallback on_activity{};
  /// The fields that the incumbent and the budget do not give.
  Result result{.root_bound = unbounded};

 private:
  void check(const Solution& solution, Value value, const std::string& source) const;

  std::atomic<std::uint64_t> seed_;
};

/// The plain LCS of some strings, as a step within a run on something else.
struct PlainRun {
  PlainRun(const Sequences& sequences, Budget& budget, Incumbent::Listener listener = {});

  Incumbent incumbent;
  Coordinator coordinator{incumbent};
  RunContext context;
};

/// What a run has beside its instance.
struct RunSettings {
  Limits limits{};
  std::uint64_t seed = 1;
  ProgressCallback on_progress{};
  ActivityCallback on_activity{};
  bool seeks_solutions = false;
  ClusterOptions cluster{};
  CheckpointOptions checkpoint{};
  /// Whether the run ends as soon as another rank has finished the proof.
  bool stops_when_solved = false;
  /// If set, it is called at the end with the last bound that had a proof.
  std::function<void(RunContext&, const ProvedBound&)> certify{};
};

using Method = std::function<void(RunContext&)>;

/// Runs a method to its end or to a limit, unless the instance is infeasible.
Result run_within(const Instance& instance, const RunSettings& settings, const Method& method);

}  // namespace lcsdd::internal
