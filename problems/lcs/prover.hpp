// The two ways to lower the bound, and the choice between them. The ladder suits long or few
// strings, and the dive many short ones.
#pragma once

#include <lcsdd/problems/lcs/diver.hpp>
#include <lcsdd/problems/lcs/ladder/ladder.hpp>

#include <optional>

namespace lcsdd::internal::lcs {

/// The members that take seconds return the limit that they met, and do nothing once the bound is
/// tight.
class Prover {
 public:
  /// A run with no time limit weighs a dive as one with this limit does.
  static constexpr double longest_horizon = 3600;

  /// Up to this many strings, a rung's dominance saves more than a dive's speed does.
  static constexpr std::size_t max_strings_for_rungs = 12;

  Prover(const Sequences& sequences, const LadderOptions& options, Budget& budget, Ledger& ledger)
      : sequences_(sequences),
        budget_(budget),
        ledger_(ledger),
        ladder_(sequences, options, budget, ledger),
        diver_(sequences, budget, ledger) {}

  /// Whether a dive might be of use in a run of this length.
  [[nodiscard]] bool may_dive(double seconds) const;

  /// The seconds of a dive that closes the gap, or `horizon` if that is less.
  double seconds_to_close(double horizon);

  /// Runs that dive to its end, if it is forecast to take less than this.
  void close_by_dive(double seconds);

  std::optional<StopReason> climb(double seconds);

  /// A dive if one lowers the bound, and then the ladder.
  std::optional<StopReason> tighten(double seconds);

  /// The method `auto` of `bound`, with all the time that is left.
  std::optional<StopReason> bound();

  [[nodiscard]] Ladder& ladder() { return ladder_; }
  [[nodiscard]] Diver& diver() { return diver_; }

 private:
  Sequences sequences_;
  Budget& budget_;
  Ledger& ledger_;
  Ladder ladder_;
  Diver diver_;
};

}  // namespace lcsdd::internal::lcs
