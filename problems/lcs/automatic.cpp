#include <lcsdd/problems/lcs/automatic.hpp>

#include <lcsdd/problems/lcs/diver.hpp>
#include <lcsdd/problems/lcs/race.hpp>
#include <lcsdd/problems/lcs/top_rung.hpp>

#include <algorithm>
#include <cmath>

namespace lcsdd::internal::lcs {
namespace {

double share_for_proof(Focus focus) {
  if (focus == Focus::solution) return 0;
  return focus == Focus::balanced ? 0.45 : 0.9;
}

class Automatic {
 public:
  Automatic(const Sequences& sequences, Focus focus, const LadderOptions& ladder,
            Heuristics& heuristics, Budget& budget, Ledger& ledger)
      : sequences_(sequences),
        proof_share_(share_for_proof(focus)),
        heuristics_(heuristics),
        budget_(budget),
        ledger_(ledger),
        ladder_(sequences, ladder, budget, ledger),
        diver_(sequences, budget, ledger) {}

  /// With no time limit it goes round with ever more time, as long as that is what the proof
  /// lacks.
  std::optional<StopReason> solve() {
    const bool is_limited = std::isfinite(budget_.remaining_seconds());
    std::optional<StopReason> limit;
    double seconds = is_limited ? budget_.remaining_seconds() : 4;
    do {
      go_round(seconds);
      // What the heuristics left unused.
      limit = prove(std::min(seconds, budget_.remaining_seconds()));
      seconds *= 4;
    } while (!is_limited && limit == StopReason::time && !ledger_.is_solved());
    if (is_limited || limit) return limit.value_or(StopReason::time);
    return {};
  }

 private:
  void go_round(double seconds) {
    const double end = budget_.elapsed_seconds() + seconds;
    const auto left = [&] { return end - budget_.elapsed_seconds(); };
    // Where a dive is in reach, what comes before it only gets a part of its time.
    const double scale = std::min(seconds, open(seconds));
    climb(std::max(0.03, proof_share_ / 5) * std::min(seconds, scale));
    Race race(sequences_, heuristics_, budget_, ledger_);
    race.run_heats(std::min(std::min(0.12, (1 - proof_share_) / 2) * left(), 0.1 * scale));
    // A proof makes the finals needless, so it may take their time.
    close_by_dive((proof_share_ > 0 ? 0.85 : 0.3) * left());
    if (proof_share_ > 0) prove(proof_share_ * left());
    race.run_finals(0.99 * left());
  }

  /// Ends an easy instance of short strings.
  /// @returns the forecast seconds of a dive that closes the gap.
  double open(double seconds) {
    constexpr double at_once = 0.2;
    if (diver_.is_conceivable(ledger_.lower_bound() + 1, seconds)) {
      budget_.within(seconds / 16,
                     [&] { heuristics_.beam({BeamGuide::suffix}, {.width = 200, .filter = 8}); });
    }
    close_by_dive(std::min(at_once, seconds / 2), seconds);
    return forecast(seconds);
  }

  double forecast(double horizon) {
    return ledger_.is_tight() ? horizon : diver_.forecast(ledger_.lower_bound() + 1, horizon);
  }

  /// A dive improves the bound only at its end, so a long one follows one of a tenth of its time.
  void close_by_dive(double seconds, double horizon = 0) {
    const double needed = forecast(std::max(seconds, horizon));
    if (ledger_.is_tight() || needed > seconds) return;
    budget_.attempt([&] {
      if (needed > 1) diver_.lower_the_bound(needed / 10);
      if (!ledger_.is_tight()) diver_.dive(ledger_.lower_bound() + 1);
    });
  }

  /// @returns the limit that it met.
  std::optional<StopReason> prove(double seconds) {
    const double end = budget_.elapsed_seconds() + seconds;
    const auto left = [&] { return end - budget_.elapsed_seconds(); };
    budget_.within(seconds, [&] { diver_.lower_the_bound(0.6 * seconds); });
    const std::optional<StopReason> limit = climb(left());
    const bool lacks_memory = limit == StopReason::memory || ledger_.is_tight();
    if (ledger_.is_solved() || !lacks_memory) return limit;
    // Only time can end batches that are not hopeless.
    const auto batches = [&] { solve_top_rung(sequences_, {}, budget_, ledger_); };
    if (!std::isfinite(budget_.remaining_seconds())) return budget_.attempt(batches);
    return budget_.within(left(), batches);
  }

  std::optional<StopReason> climb(double seconds) {
    if (ledger_.is_tight()) return {};
    std::optional<StopReason> limit;
    const auto stop = budget_.within(seconds, [&] { limit = ladder_.climb(); });
    return stop ? stop : limit;
  }

  Sequences sequences_;
  double proof_share_;
  Heuristics& heuristics_;
  Budget& budget_;
  Ledger& ledger_;
  Ladder ladder_;
  Diver diver_;
};

}  // namespace

std::optional<StopReason> solve_automatically(const Sequences& sequences, Focus focus,
                                              const LadderOptions& ladder, Heuristics& heuristics,
                                              Budget& budget, Ledger& ledger) {
  return Automatic(sequences, focus, ladder, heuristics, budget, ledger).solve();
}

}  // namespace lcsdd::internal::lcs
