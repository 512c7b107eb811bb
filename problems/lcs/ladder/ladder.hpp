// The projection ladder: exact diagrams of 3, 4, 5, ... of the strings, each a bound on them all.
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
  /// The root's shortest pair.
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
  /// @param rungs it takes no more.
  /// @returns that limit.
  std::optional<StopReason> climb(std::size_t rungs = no_node);

  [[nodiscard]] bool is_at_top() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace lcsdd::internal::lcs
