// The projection ladder. A common subsequence of all the strings is one of any k of them, so their
// LCS length is an upper bound. Each *rung* solves one such subset, for k = 3, 4, 5, ...
#pragma once

#include <lcsdd/bounds/pair_lengths.hpp>
#include <lcsdd/problems/common/run.hpp>

#include <cstdint>
#include <memory>
#include <optional>

namespace lcsdd::internal::lcs {

/// A rung takes about this many times as long as the one before it.
inline constexpr double rung_growth = 8;

struct LadderOptions {
  /// The pair with the shortest LCS, from which the subsets grow.
  MeasuredPair start{};
  /// The most strings in a rung. Empty: all.
  std::optional<std::size_t> top{};
  std::uint64_t seed = 0;
};

class Ladder {
 public:
  Ladder(const LadderOptions& options, RunContext& context);
  Ladder(const Ladder&) = delete;
  Ladder& operator=(const Ladder&) = delete;
  ~Ladder();

  /// Climbs on from the last finished rung, until the bound is tight, the top rung is done, or no
  /// further rung fits a limit.
  /// @param rungs the most rungs to take in this call.
  /// @returns the limit that stopped it, if one did.
  std::optional<StopReason> climb(std::size_t rungs = no_node);

  /// For when `climb` has lacked time, and nothing else has a use for what is left. It tries the
  /// next rung all the same, for one small gain after another.
  std::optional<StopReason> use_up_time();

  [[nodiscard]] bool is_at_top() const;
  /// By how much the last finished rung lowered the bound.
  [[nodiscard]] Value last_gain() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace lcsdd::internal::lcs
