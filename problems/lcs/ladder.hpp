// The projection ladder: exact diagrams of 3, 4, 5, ... of the strings, each a bound on them all.
#pragma once

#include <lcsdd/bounds/pair_lengths.hpp>
#include <lcsdd/problems/ledger.hpp>

#include <cstdint>
#include <optional>

namespace lcsdd::internal::lcs {

struct LadderOptions {
  /// The root's shortest pair.
  MeasuredPair start{};
  /// The most strings in a rung. Empty: all.
  std::optional<std::size_t> top{};
  std::uint64_t seed = 0;
};

/// Climbs until the bound is tight, the top rung is done, or no further rung fits a limit.
/// @returns that limit.
std::optional<StopReason> climb_ladder(const Sequences& sequences, const LadderOptions& options,
                                       Budget& budget, Ledger& ledger);

}  // namespace lcsdd::internal::lcs
