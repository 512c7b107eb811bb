// The plans by which the methods `auto` and `bnb` share out their time on a variant.
#pragma once

#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/lcs/ladder/ladder.hpp>
#include <lcsdd/problems/variants/variant.hpp>

#include <memory>
#include <optional>

namespace lcsdd::internal::variants {

/// Bounds on the plain LCS, which hold for a variant too, as its solutions are common subsequences.
/// It keeps an incumbent of its own, since a common subsequence is no lower bound for the variant.
class PlainBounds {
 public:
  /// Reports the bound from letter counts, and cannot be stopped.
  explicit PlainBounds(RunContext& context);

  void measure_pairs(double seconds);

  /// The measured pair with the shortest LCS, or no strings.
  [[nodiscard]] std::vector<std::size_t> shortest_pair() const;

  /// Whether the ladder might still get below the variant's bound.
  bool may_help();

  /// Climbs on from the last rung.
  /// @param top the most strings in a rung. Only the first call's counts.
  /// @returns the limit that it met.
  std::optional<StopReason> climb(std::optional<std::size_t> top = {});

  /// See `Ladder::use_up_time`.
  std::optional<StopReason> use_up_time() { return ladder_.value().use_up_time(); }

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

/// Makes a search of any kind that the variant has.
/// @throws Stopped for lack of memory if it has none such, as for a checkpoint from larger limits.
std::unique_ptr<ResumableSearch> make_search(SearchKind kind, const Variant& variant,
                                             const SolveOptions& options, bool gives_up,
                                             RunContext& context);

/// Proves the incumbent optimal, by the method `auto` or `bnb`.
class VariantProver {
 public:
  VariantProver(Variant& variant, const SolveOptions& options, RunContext& context);

  /// Returns when the incumbent is optimal. After it has thrown `Stopped` for lack of time, the
  /// next call goes on from there. The checkpoint's search comes first.
  void prove();

 private:
  void open(SearchKind kind, Value target, OpenSearch::Start start);

  Variant& variant_;
  const SolveOptions& options_;
  RunContext& context_;
  bool gives_up_;
  std::optional<SearchKind> kind_;
  std::unique_ptr<ResumableSearch> search_;
  std::optional<OpenSearch> open_;
};

/// @returns the limit that kept it from a proof.
std::optional<StopReason> solve_by_plan(const VariantKind& kind, Variant& variant,
                                        PlainBounds& plain, const SolveOptions& options,
                                        RunContext& context);

}  // namespace lcsdd::internal::variants
