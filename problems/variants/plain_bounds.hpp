// A variant's solutions are common subsequences, so every bound on those holds for it too.
#pragma once

#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/lcs/ladder/ladder.hpp>

#include <optional>

namespace lcsdd::internal::variants {

/// It keeps an incumbent of its own, since a common subsequence is no lower bound for the variant.
class PlainBounds {
 public:
  /// Enters the bound from letter counts, and cannot be stopped.
  explicit PlainBounds(RunContext& context);

  /// Enters the bound from pairs of strings.
  void measure_pairs(double seconds);

  /// Whether the ladder might still get below the variant's bound.
  bool may_help();

  /// Climbs on from the last rung.
  /// @param top the most strings in a rung. Only the first call's counts.
  /// @returns the limit that it met.
  std::optional<StopReason> climb(std::optional<std::size_t> top = {});

  /// The bound of the last rung, if there was one.
  [[nodiscard]] std::optional<Value> rung_bound() const {
    return plain_.context.result.diagram_bound;
  }

 private:
  RunContext& context_;
  PlainRun plain_;
  /// Whether the bounds that come now need no diagram.
  bool is_at_root_ = true;
  MeasuredPair shortest_;
  std::optional<lcs::Ladder> ladder_;
};

}  // namespace lcsdd::internal::variants
