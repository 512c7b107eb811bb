#include <lcsdd/problems/lcs/stints.hpp>

#include <lcsdd/problems/lcs/heuristics/successive_halving.hpp>
#include <lcsdd/problems/lcs/top_rung.hpp>
#include <lcsdd/problems/team/team.hpp>

namespace lcsdd::internal::lcs {
namespace {

/// The heuristics' seconds for each of the proof's.
double heuristics_ratio(Focus focus) {
  if (focus == Focus::solution) return 4;
  return focus == Focus::balanced ? 0.2 : 0.04;
}

class Stints {
 public:
  Stints(const Sequences& sequences, Focus focus, Prover& prover, Heuristics& heuristics,
         Budget& budget, Ledger& ledger)
      : sequences_(sequences),
        ratio_(heuristics_ratio(focus)),
        prover_(prover),
        budget_(budget),
        ledger_(ledger),
        team_(*ledger.team),
        race_(sequences, heuristics, budget, ledger) {}

  void prove() {
    for (ledger_.catch_up(); !ledger_.is_tight(); ledger_.catch_up()) {
      const double start = budget_.elapsed_seconds();
      if (!take_step()) return;
      last_step_ = budget_.elapsed_seconds() - start;
      improve(ratio_ * last_step_);
    }
  }

 private:
  bool take_step() {
    if (team_.has(ClaimKind::rung) || team_.has(ClaimKind::retrace)) {
      return !budget_.attempt([&] { resume_rung(sequences_, budget_, ledger_); });
    }
    if (!team_.has(ClaimKind::dive)) {
      team_.require_free();
      plan_dive();
    }
    if (team_.has(ClaimKind::dive)) {
      stint_ *= 4;
      return budget_.within(stint_, [&] { prover_.diver().pursue(); }) != StopReason::memory;
    }
    if (is_ladder_done_) return false;
    is_ladder_done_ = prover_.ladder().climb(1) || prover_.ladder().is_at_top();
    return true;
  }

  /// A dive shows nothing until it ends, so shorter ones to higher targets go before a long one.
  void plan_dive() {
    constexpr double days = 1e6;
    constexpr double rung_growth = 8;
    const bool prefers_rungs =
        sequences_.size() <= Prover::max_strings_for_rungs && !is_ladder_done_;
    const double horizon = prefers_rungs ? std::max(1.0, rung_growth * last_step_) : days;
    const double needed = prover_.seconds_to_close(horizon);
    if (needed >= horizon) return;
    std::optional<Value> target;
    for (const double share : {0.001, 0.01, 0.05}) {
      if (!target && share * needed > 2) target = prover_.diver().lowest_target(share * needed);
    }
    // A better solution makes the dive several times shorter.
    if (!target) improve(std::min(0.04 * needed, 5.0));
    if (!ledger_.is_tight()) prover_.diver().open_claim(target.value_or(ledger_.lower_bound() + 1));
  }

  void improve(double seconds) {
    constexpr double least_worthwhile = 0.05;
    owed_ += seconds;
    if (owed_ < least_worthwhile || ledger_.is_solved()) return;
    race_.run_heats(0.3 * owed_);
    race_.run_finals(0.7 * std::exchange(owed_, 0));
  }

  Sequences sequences_;
  double ratio_;
  Prover& prover_;
  Budget& budget_;
  Ledger& ledger_;
  Team& team_;
  SuccessiveHalving race_;
  bool is_ladder_done_ = false;
  double last_step_ = 0;
  /// The seconds for which a dive last went on before the heuristics had their turn.
  double stint_ = 1;
  double owed_ = 0;
};

}  // namespace

void prove_in_stints(const Sequences& sequences, Focus focus, Prover& prover,
                     Heuristics& heuristics, Budget& budget, Ledger& ledger) {
  Stints(sequences, focus, prover, heuristics, budget, ledger).prove();
}

}  // namespace lcsdd::internal::lcs
