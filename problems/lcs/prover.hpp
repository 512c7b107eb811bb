// The ways to lower the bound of a plain LCS, and the choice among them. The ladder suits long or
// few strings, and depth-first search many short ones.
#pragma once

#include <lcsdd/problems/common/saved_search.hpp>
#include <lcsdd/problems/lcs/depth_first.hpp>
#include <lcsdd/problems/lcs/exact_search.hpp>
#include <lcsdd/problems/lcs/ladder/exact_rung.hpp>
#include <lcsdd/problems/lcs/ladder/ladder.hpp>

#include <optional>

namespace lcsdd::internal::lcs {

/// The members that take seconds return the limit that they met, and do nothing once the gap is
/// closed. A search that is cut short pauses, and a later call goes on with it.
class Prover {
 public:
  /// With no time limit, depth-first searches are planned as if this many seconds were left.
  static constexpr double max_horizon = 3600;

  /// @param options those of `bnb` choose the search of all the strings.
  Prover(const LadderOptions& ladder, const SolveOptions& options, RunContext& context);

  /// Whether a depth-first search might be of use in a run of this length.
  [[nodiscard]] bool may_search_depth_first(double seconds) const;
  /// The seconds of the depth-first search that closes the gap, or `horizon` if that is less.
  double seconds_to_close(double horizon);
  /// Runs that search to its end, if it is forecast to take less than this.
  void close_depth_first(double seconds);

  std::optional<StopReason> climb(double seconds);
  [[nodiscard]] Value last_rung_gain() const { return ladder_.last_gain(); }
  /// See `Ladder::use_up_time`.
  std::optional<StopReason> use_up_time() { return ladder_.use_up_time(); }
  /// A depth-first search if one lowers the bound in time, and then the ladder.
  std::optional<StopReason> tighten(double seconds);
  /// The search of all the strings, which ends with an optimal solution.
  std::optional<StopReason> search_all_strings(double seconds);

  /// Takes the next steps of a proof, starting with the checkpoint's search. Steps are not chosen
  /// to fit `seconds`, and a rung of the ladder cannot pause, so it may overrun.
  std::optional<StopReason> advance(double seconds);

  [[nodiscard]] bool has_open_search() const;

 private:
  void adopt(const SearchSpec& inherited);
  void plan_step();
  bool plan_depth_first();
  void open_all_strings();
  void open_branching(SearchKind kind, OpenSearch::Start start);
  std::optional<StopReason> continue_search(double seconds);
  void search_depth_first_within(double seconds);

  const SolveOptions& options_;
  RunContext& context_;
  Budget& budget_;
  Ladder ladder_;
  bool is_ladder_done_ = false;
  double last_rung_seconds_ = 0;
  bool has_depth_first_failed_ = false;

  // At most one of these has an open search.
  DepthFirstPlanner depth_first_;
  std::optional<ExactRung> rung_;
  Job job_;
  std::optional<OpenSearch> branching_;
};

}  // namespace lcsdd::internal::lcs
