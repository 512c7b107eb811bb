#include <lcsdd/problems/lcs/automatic.hpp>

#include <lcsdd/bounds/occurrences.hpp>
#include <lcsdd/problems/deadline.hpp>
#include <lcsdd/problems/lcs/exact_search.hpp>
#include <lcsdd/problems/lcs/heuristics/successive_halving.hpp>
#include <lcsdd/problems/lcs/prover.hpp>
#include <lcsdd/problems/lcs/stints.hpp>
#include <lcsdd/problems/lcs/top_rung.hpp>
#include <lcsdd/problems/team/team.hpp>

#include <algorithm>
#include <cmath>

namespace lcsdd::internal::lcs {
namespace {

double share_for_proof(Focus focus) {
  if (focus == Focus::solution) return 0;
  return focus == Focus::balanced ? 0.45 : 0.9;
}

/// A rung that is cut short is lost, so a short run climbs at one go. A long one first seeks a good
/// solution, which an interrupt should find and which may be all that a proof lacks.
double first_climb(double seconds_for_proof) {
  return seconds_for_proof <= 10 ? seconds_for_proof : std::max(5.0, seconds_for_proof / 8);
}

class Automatic {
 public:
  Automatic(const Sequences& sequences, Focus focus, const LadderOptions& ladder,
            Heuristics& heuristics, Budget& budget, Ledger& ledger)
      : sequences_(sequences),
        focus_(focus),
        proof_share_(share_for_proof(focus)),
        heuristics_(heuristics),
        budget_(budget),
        ledger_(ledger),
        prover_(sequences, ladder, budget, ledger) {}

  std::optional<StopReason> solve() {
    if (ledger_.team && !std::isfinite(budget_.remaining_seconds())) return solve_in_stints();
    return run_rounds(budget_, [&](double seconds) {
      go_round(seconds);
      // What the heuristics left unused.
      const std::optional<StopReason> limit = prove(std::min(seconds, budget_.remaining_seconds()));
      return ledger_.is_solved() ? std::nullopt : limit;
    });
  }

 private:
  std::optional<StopReason> solve_in_stints() {
    if (!ledger_.team->claim() && ledger_.team->grain() > 0) open(4);
    if (!ledger_.team->has(ClaimKind::lcs_branching)) {
      prove_in_stints(sequences_, focus_, prover_, heuristics_, budget_, ledger_);
    }
    return budget_.attempt([&] { search_all_strings(); });
  }

  void go_round(double seconds) {
    const double end = budget_.elapsed_seconds() + seconds;
    const auto left = [&] { return end - budget_.elapsed_seconds(); };
    open(seconds);

    // Where a dive is in reach, what comes before it gets only a part of its time.
    const double scale = prover_.seconds_to_close(seconds);
    const double for_proof = std::max(0.03, proof_share_) * seconds;
    const double early =
        scale < seconds ? std::min(for_proof, 0.15 * scale) : first_climb(for_proof);
    const double before = left();
    prover_.climb(early);
    const double later = for_proof - (before - left());
    SuccessiveHalving race(sequences_, heuristics_, budget_, ledger_);
    race.run_heats(std::min(0.12, (1 - proof_share_) / 2) * std::min(left(), 2 * scale));

    // A proof makes the finals needless, so it may take their time.
    prover_.close_by_dive((proof_share_ > 0 ? 0.85 : 0.3) * left());
    if (proof_share_ > 0) prove(std::min(later, proof_share_ * left()));
    race.run_finals(0.99 * left());
  }

  /// A moment for each way, however long the run. Easy instances end here.
  void open(double seconds) {
    const double moment = std::min(0.2, 0.02 * seconds);
    if (prover_.may_dive(seconds)) {
      budget_.within(3 * moment,
                     [&] { heuristics_.beam({BeamGuide::suffix}, {.width = 200, .filter = 8}); });
      prover_.close_by_dive(3 * moment);
    }
    // With no long climb to wait for, the real heats come soon enough.
    if (proof_share_ == 0) return;
    prover_.climb(moment);
    // Runs so short say nothing about the longer ones, so their standings are not kept.
    SuccessiveHalving(sequences_, heuristics_, budget_, ledger_).run_heats(moment);
  }

  /// @returns the limit that it met.
  std::optional<StopReason> prove(double seconds) {
    const double end = budget_.elapsed_seconds() + seconds;
    const std::optional<StopReason> limit = prover_.tighten(seconds);
    if (ledger_.is_solved() || limit == StopReason::time) return limit;
    // The ladder lacks memory, or cannot take all the strings. What follows cannot be taken up
    // again, so it gets all the time if that has no limit.
    const double left = budget_.remaining_seconds();
    return budget_.within(std::isfinite(left) ? end - budget_.elapsed_seconds() : left, [&] {
      prover_.close_by_dive(std::min(budget_.remaining_seconds(), Prover::longest_horizon));
      search_all_strings();
    });
  }

  void search_all_strings() {
    if (ledger_.is_solved()) return;
    const bool has_branches = ledger_.team && ledger_.team->has(ClaimKind::lcs_branching);
    if (fits_a_rung(sequences_.longest()) && !has_branches) {
      return solve_top_rung(sequences_, {}, budget_, ledger_);
    }
    search_exactly(sequences_, {.method = SolveMethod::branch_and_bound}, budget_, ledger_);
  }

  Sequences sequences_;
  Focus focus_;
  double proof_share_;
  Heuristics& heuristics_;
  Budget& budget_;
  Ledger& ledger_;
  Prover prover_;
};

}  // namespace

std::optional<StopReason> solve_automatically(const Sequences& sequences, Focus focus,
                                              const LadderOptions& ladder, Heuristics& heuristics,
                                              Budget& budget, Ledger& ledger) {
  return Automatic(sequences, focus, ladder, heuristics, budget, ledger).solve();
}

}  // namespace lcsdd::internal::lcs
