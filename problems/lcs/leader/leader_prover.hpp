// Lowers the bound by leader passes, and chooses their targets and their strings.
//
// A pass with a target above the solution proves less at best, but it is pruned harder and spends
// its width on the paths that matter. So the target descends, by a share of the gap each time that
// one is ruled out.
//
// Merging loses more among more strings. So where the gap is large, the passes take only as many
// strings as are needed for an optimum well below the bound, and more once they have nearly
// reached that. Their bound holds for all the strings.
#pragma once

#include <lcsdd/problems/common/trimmed_run.hpp>
#include <lcsdd/problems/lcs/leader/widening.hpp>

#include <memory>
#include <optional>

namespace lcsdd::internal::lcs {

class LeaderProver {
 public:
  /// @param may_take_subsets false: every pass is on all the strings.
  LeaderProver(RunContext& context, bool may_take_subsets);

  /// Compiles passes for about `seconds`. A later call goes on with wider ones.
  /// @param max_seconds what a pass may take if it cannot be narrowed, and promises a better bound.
  /// @returns the limit that kept the gap open, if one did.
  std::optional<StopReason> run(double seconds, double max_seconds);

  void free_tables() { stage_.reset(); }

 private:
  struct Stage {
    Stage(RunContext& outer, std::vector<std::size_t> its_strings);

    /// The length of the best solution of these strings, in the outer run's terms.
    [[nodiscard]] Value lower_bound() { return run.context().lower_bound() + run.offset(); }

    std::vector<std::size_t> strings;
    TrimmedRun run;
    std::optional<WideningPasses> passes;
  };

  bool compile_next(double end, double last_end);
  [[nodiscard]] double relative_gap() const;
  [[nodiscard]] Value lower_target(double share) const;
  [[nodiscard]] Value below_bound(double share) const;
  void choose_strings();
  void take(std::vector<std::size_t> strings);
  void grow_subset(Value too_long);

  RunContext& context_;
  bool may_take_subsets_;
  std::unique_ptr<Stage> stage_;
  /// The present target. One above the upper bound has been ruled out.
  Value target_ = unbounded;
};

/// The bound of one forward pass of this width on all the strings.
Value bound_by_one_pass(std::size_t width, RunContext& context);

}  // namespace lcsdd::internal::lcs
