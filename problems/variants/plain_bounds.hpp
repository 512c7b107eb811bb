// A variant's solutions are common subsequences, so every bound on those holds for it too.
#pragma once

#include <lcsdd/problems/lcs/prover.hpp>
#include <lcsdd/problems/variants/context.hpp>

#include <optional>

namespace lcsdd::internal::variants {

/// It keeps a ledger of its own, since a common subsequence is no lower bound for the variant.
class PlainBounds {
 public:
  /// Enters the bound from letter counts, and cannot be stopped.
  explicit PlainBounds(Context& context);

  /// Enters the bound from pairs of strings.
  void measure_pairs(double seconds);

  /// Whether the ladder might still get below the variant's bound.
  bool may_help();

  /// Climbs on from the last rung.
  /// @param top the most strings in a rung. Only the first call's counts.
  /// @returns the limit that it met.
  std::optional<StopReason> climb(double seconds, std::optional<std::size_t> top = {});

  /// The bound of the last rung, if there was one.
  [[nodiscard]] std::optional<Value> rung_bound() const { return ledger_.result.diagram_bound; }

 private:
  Context& context_;
  Ledger ledger_;
  MeasuredPair shortest_;
  std::optional<lcs::Prover> prover_;
};

}  // namespace lcsdd::internal::variants
