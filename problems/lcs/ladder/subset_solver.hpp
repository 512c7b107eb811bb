// Solves a subset's rung with as low a target as the limits allow, and reports its bound.
#pragma once

#include <lcsdd/mdd/support/types.hpp>
#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/lcs/ladder/remote_rung.hpp>
#include <lcsdd/problems/lcs/ladder/table_planner.hpp>

#include <cstddef>
#include <optional>
#include <vector>

namespace lcsdd::internal::lcs {

/// The width of each layer of a rung.
struct WidthProfile {
  /// A guess that stands in for the rung of two strings.
  static WidthProfile of_a_pair();

  std::size_t strings = 0;
  std::vector<double> widths{};
};

struct TargetOptions {
  std::size_t strings = 0;
  /// The strings have a common subsequence of this length.
  Value estimate = 0;
  /// The target at the start, above the estimate.
  Value first_target = 1;
  /// The best bound so far. A target above it proves nothing new.
  Value to_beat = 0;
  /// The bound from the tables alone. A target above it leaves no node.
  Value table_bound = 0;
  double seconds = 0;
  /// The widest layer that fits the memory.
  double max_width = 0;
};

/// The target at which a rung takes `factor` times the work that it takes at `target`.
Value scale_work(const TargetOptions& options, Value target, double factor);

/// Raises a rung's target while it runs, just far enough for it to end within its time and memory.
/// The layers of successive rungs swell and shrink alike, each time more sharply. So the previous
/// rung's widths, raised to a power, forecast how much work follows a layer of a given width.
class TargetController {
 public:
  TargetController(const TargetOptions& options, const WidthProfile& earlier);

  /// The target for the next layer, which has this width and is reached after so many seconds,
  /// some of which went into tables. A rung that is not worth finishing gets one that ends it at
  /// once.
  Value steer(std::size_t width, double seconds, double table_seconds = 0);

  [[nodiscard]] std::optional<StopReason> limited_by() const { return limited_by_; }
  [[nodiscard]] const WidthProfile& profile() const { return profile_; }

 private:
  void raise(double excess, StopReason reason);

  TargetOptions options_;
  /// For each layer of the earlier rung, in units of its own width: the work from there on, and
  /// the widest layer to come.
  std::vector<double> work_ahead_;
  std::vector<double> peak_ahead_;
  Value target_;
  WidthProfile profile_;
  double last_seconds_ = 0;
  double recent_seconds_ = 0;
  double recent_nodes_ = 0;
  std::optional<StopReason> limited_by_;
};

struct SubsetResult {
  /// The limit that kept it from the subset's optimum, if one did.
  std::optional<StopReason> limit{};
  bool improved = false;
  double seconds = 0;
  WidthProfile profile{};
};

class SubsetSolver {
 public:
  struct Plan {
    const Subset& subset;
    /// The subset has a common subsequence of this length, which is below the best bound.
    Value estimate;
    /// The layer widths of an earlier rung.
    const WidthProfile& profile;
    /// Whether later rungs are likely to want the same tables.
    bool keep_tables;
    /// The forecast of its time.
    double seconds = 0;
    /// Then it seeks only to lower the bound a little, and does not give up for lack of time.
    bool is_last_try = false;
  };

  SubsetSolver(Value pair_bound, RunContext& context)
      : sequences_(context.sequences),
        budget_(context.budget),
        context_(context),
        cache_(sequences_, budget_),
        pair_bound_(pair_bound),
        table_bound_(pair_bound) {}

  /// Tries again if the memory ran out, or if the target was raised too far and much time is left.
  SubsetResult solve(const Plan& plan);

  void free_tables() { cache_.clear(); }

 private:
  [[nodiscard]] TableCache::Request request_for(const Plan& plan) const;
  RungResult compile(const Subset& subset, Value target, TablePlanner& planner,
                     TargetController& controller, RungHelpers& helpers);
  void enter(const Subset& subset, RungResult rung);

  Sequences sequences_;
  Budget& budget_;
  RunContext& context_;
  TableCache cache_;
  Value pair_bound_;
  /// The best bound of three or four strings, which stands in for that of a rung's tables.
  Value table_bound_;
};

}  // namespace lcsdd::internal::lcs
