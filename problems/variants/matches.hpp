// A variant of two strings as a chain problem: a match of place i in the first string with place j
// in the second is the link in row i and column j.
#pragma once

#include <lcsdd/problems/variants/variant.hpp>
#include <lcsdd/search/lagrangian/chain_problem.hpp>

#include <optional>

namespace lcsdd::internal::variants {

/// All matches, with no resource yet. It is empty unless there are two strings, and few enough
/// matches for the budget.
std::optional<ChainProblem> list_matches(const Sequences& sequences, Budget& budget);

/// The match must exist.
NodeId link_at(const ChainProblem& problem, std::size_t row, std::size_t column);

inline constexpr Variant::Proof chain_proof{SearchKind::chains, "Lagrangian search", true};

std::unique_ptr<ResumableSearch> make_match_search(const ChainProblem& problem, Focus focus,
                                                   RunContext& context);

/// A table of the Lagrangian bound for every pair of positions, with the root's multipliers.
class LagrangianBounds {
 public:
  /// It is empty if there is no problem, or its table would be too large.
  static std::optional<LagrangianBounds> make(const std::optional<ChainProblem>& problem,
                                              Budget& budget);

  /// A whole number, in the units of `LinkSet`.
  [[nodiscard]] std::uint32_t multiplier(std::uint32_t resource) const {
    return multipliers_[resource];
  }

  /// A twin's share of the refund (see search/lagrangian/dual.hpp), in the same units.
  [[nodiscard]] std::uint32_t refund(NodeId link) const { return refunds_[link]; }

  /// @param credit the sum of the multipliers of the resources that may still be used.
  [[nodiscard]] double bound(Row positions, std::uint64_t credit) const {
    return (heaviest_[positions[0]][positions[1]] + static_cast<double>(credit)) / unit_;
  }

 private:
  LagrangianBounds(const ChainProblem& problem, Budget& budget);

  double unit_ = 1;
  Buffer<std::uint32_t> multipliers_;
  Buffer<std::uint32_t> refunds_;
  Rows<float> heaviest_;
};

}  // namespace lcsdd::internal::variants
