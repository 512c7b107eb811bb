#include <lcsdd/problems/lcs/strategy.hpp>

#include <lcsdd/bounds/occurrences.hpp>
#include <lcsdd/problems/lcs/heuristics/related.hpp>
#include <lcsdd/problems/lcs/heuristics/successive_halving.hpp>
#include <lcsdd/problems/lcs/ladder/subset_search.hpp>
#include <lcsdd/problems/lcs/leader/leader_prover.hpp>
#include <lcsdd/problems/lcs/prover.hpp>
#include <lcsdd/problems/lcs/related_strings.hpp>
#include <lcsdd/search/portfolio.hpp>

#include <algorithm>

namespace lcsdd::internal::lcs {
namespace {

/// The phases of `solve`. Each gets the seconds that its plan allows it.
class SolveStrategy {
 public:
  SolveStrategy(const SolveOptions& options, const LadderOptions& ladder, Heuristics& heuristics,
                RunContext& context)
      : heuristics_(heuristics),
        context_(context),
        budget_(context.budget),
        has_width_(options.width.has_value()),
        prover_(ladder, options, context),
        related_(context),
        halving_(heuristics, context) {}

  [[nodiscard]] bool is_done() const { return context_.is_solved(); }
  [[nodiscard]] std::optional<StopReason> limit() const { return limit_; }

  /// An earlier run may have found the proof's next step too long, so this one takes it regardless.
  void resume_proof(double seconds) {
    if (context_.coordinator.is_resumed()) advance_proof(seconds);
  }

  /// A rung cannot pause, so it would keep the leader diagram waiting.
  void advance_proof(double seconds) {
    if (!related_.leader_leads()) limit_ = prover_.advance(seconds);
  }

  void related_solution(double seconds) { related_.seek_solution(seconds); }

  /// Without the quick ladder's bound, the leader diagram's would have nothing to be held against.
  void rival_ladder(double seconds) {
    if (related_.are_present()) quick_ladder(seconds);
  }

  void try_leader(double seconds) {
    if (!prover_.has_open_search()) related_.try_leader(seconds, prover_.last_rung_gain());
  }

  void try_leader_first(double seconds) {
    if (related_.are_close()) try_leader(seconds);
  }

  void widen_leader(double seconds) { related_.widen_leader(seconds); }

  /// For the relaxation `leader`. Branching is of little use until wider passes no longer are.
  void leader_passes(double seconds) {
    seek_related_solution(seconds / 4, context_);
    if (!has_width_ && !prover_.has_open_search())
      LeaderProver(context_, false).run(seconds, seconds);
  }

  void quick_beam(double seconds) {
    // The proof for three strings takes less time than the wider beam does.
    const std::size_t width = context_.sequences.size() <= 3 ? 25 : 200;
    budget_.within(seconds,
                   [&] { heuristics_.beam({BeamGuide::suffix}, {.width = width, .filter = 8}); });
  }

  void quick_depth_first(double seconds) {
    if (!prover_.may_search_depth_first(
            std::min(budget_.remaining_seconds(), Prover::max_horizon))) {
      return;
    }
    quick_beam(seconds);
    prover_.close_depth_first(seconds);
  }

  void quick_ladder(double seconds) {
    if (!prover_.has_open_search() && !related_.leader_leads() && !related_.are_like_genomes())
      prover_.climb(seconds);
  }

  /// Runs so short say nothing about the longer ones, so their ranking is not kept.
  void quick_heuristics(double seconds) {
    if (!related_.are_like_genomes())
      SuccessiveHalving(heuristics_, context_).run_first_round(seconds);
  }

  /// A rung that is cut short is lost, so a short run climbs at one go. A long one saves most of
  /// the ladder's time for after the heuristics: an interrupt should find a good solution, and that
  /// may be all that the proof lacks.
  void ladder(double seconds) {
    constexpr double short_seconds = 10;
    if (related_.leader_leads() || related_.are_like_genomes()) return;
    const double start = budget_.elapsed_seconds();
    if (!prover_.has_open_search()) {
      const double early =
          seconds <= short_seconds ? seconds : std::max(short_seconds / 2, seconds / 8);
      prover_.climb(before_depth_first(early, 0.15));
    }
    ladder_seconds_left_ = seconds - (budget_.elapsed_seconds() - start);
  }

  void heuristics_first_round(double seconds) {
    if (related_.are_like_genomes()) return;
    halving_.run_first_round(before_depth_first(polish_if_long(seconds), 0.1));
  }

  void heuristics_later_rounds(double seconds) {
    if (related_.are_like_genomes()) return recombine_pivots(seconds, heuristics_, context_);
    halving_.run_later_rounds(polish_if_long(seconds));
  }

  void depth_first(double seconds) { prover_.close_depth_first(seconds); }

  void rest_of_ladder(double seconds) {
    if (!related_.leader_leads()) prove(std::min(seconds, ladder_seconds_left_));
  }

  /// If the ladder lacks memory or cannot take all the strings, the search of them all takes over.
  void prove(double seconds) {
    const double end = budget_.elapsed_seconds() + seconds;
    related_.widen_leader(seconds);
    if (is_done() || related_.leader_leads()) return;
    if (!prover_.has_open_search()) {
      limit_ = prover_.tighten(end - budget_.elapsed_seconds());
      if (limit_ == StopReason::time) return;
    }
    search_all_strings(end - budget_.elapsed_seconds());
  }

  void search_all_strings(double seconds) { limit_ = prover_.search_all_strings(seconds); }

  void subset_bound(double seconds) { prover_.climb(seconds); }

 private:
  /// On long related strings, window LNS goes on gaining for longer than a beam takes to catch up.
  /// @returns the seconds that are left.
  double polish_if_long(double seconds) {
    constexpr double share = 0.7;
    constexpr std::size_t patience = 50;
    if (!related_.are_long()) return seconds;
    const double end = budget_.elapsed_seconds() + seconds;
    heuristics_.polish(context_.incumbent.solution().symbols, patience, share * seconds);
    return std::max(end - budget_.elapsed_seconds(), (1 - share) * seconds);
  }

  /// If a depth-first proof fits the time, an earlier phase gets at most `share` of its forecast.
  double before_depth_first(double seconds, double share) {
    const double horizon = std::min(budget_.remaining_seconds(), Prover::max_horizon);
    const double needed = prover_.seconds_to_close(horizon);
    return needed < horizon ? std::min(seconds, share * needed) : seconds;
  }

  Heuristics& heuristics_;
  RunContext& context_;
  Budget& budget_;
  bool has_width_;
  Prover prover_;
  RelatedStrings related_;
  SuccessiveHalving halving_;
  double ladder_seconds_left_ = 0;
  /// The limit that stopped the last attempt at a proof.
  std::optional<StopReason> limit_ = StopReason::time;
};

using S = SolveStrategy;

// These solve easy instances at once. With the focus on solutions, the main heuristics come soon.
constexpr Phase<S> quick_depth_first{&S::quick_depth_first, all(0.06), 0.6};
constexpr Phase<S> quick_ladder{&S::quick_ladder, {.balanced = 0.02, .proof = 0.02}, 0.2};
constexpr Phase<S> quick_heuristics{&S::quick_heuristics, {.balanced = 0.02, .proof = 0.02}, 0.2};

/// The ladder gets at most a second before the trial, so a longer one would be unfair to it.
constexpr double max_trial_seconds = 6;
constexpr Phase<S> related_solution{&S::related_solution, all(0.3), 30};

constexpr Share proof_share{.solution = 0.2, .balanced = 0.8, .proof = 0.96};

constexpr Phase<S> limited_plan[] = {
    {&S::resume_proof, proof_share},
    quick_depth_first,
    related_solution,
    {&S::try_leader_first, {.solution = 0.03, .balanced = 0.135, .proof = 0.14}},
    quick_ladder,
    quick_heuristics,
    {&S::rival_ladder, {.balanced = 0.03, .proof = 0.03}, 1},
    {&S::try_leader, {.solution = 0.03, .balanced = 0.1, .proof = 0.12}, max_trial_seconds},
    {&S::ladder, {.solution = 0.03, .balanced = 0.47, .proof = 0.94}},
    {&S::heuristics_first_round, {.solution = 0.12, .balanced = 0.12, .proof = 0.05}},
    // A proof makes the later rounds needless, so it may take their time.
    {&S::depth_first, {.solution = 0.3, .balanced = 0.85, .proof = 0.85}},
    {&S::widen_leader, {.solution = 0.03, .balanced = 0.65, .proof = 0.95}},
    {&S::rest_of_ladder, {.balanced = 0.45, .proof = 0.9}},
    {&S::heuristics_later_rounds, all(0.99)},
    {&S::prove, all(1)}};

/// With no time limit, no step of the proof has to fit a share.
constexpr Phase<S> unlimited_plan[] = {
    {&S::resume_proof, all(0.1)},
    quick_depth_first,
    {&S::related_solution, all(1)},
    quick_ladder,
    {&S::heuristics_first_round, all(0.03)},
    {&S::try_leader, all(0.5)},
    {&S::widen_leader, {.solution = 0.1, .balanced = 0.6, .proof = 0.8}},
    {&S::advance_proof, proof_share},
    {&S::heuristics_later_rounds, all(1)}};

/// The method `bnb`. Its search pauses for heuristics, and then for a bound in case it cannot end.
constexpr Phase<S> branching_plan[] = {{&S::resume_proof, all(1)},
                                       {&S::quick_beam, all(0.05), 1},
                                       {&S::search_all_strings, all(0.03), 0.25},
                                       {&S::heuristics_first_round, all(0.03), 0.25},
                                       {&S::search_all_strings, all(0.5)},
                                       {&S::heuristics_later_rounds, all(0.1)},
                                       {&S::subset_bound, all(0.15)},
                                       {&S::search_all_strings, all(1)}};

/// With a relaxation that merges, each subproblem has its own restricted diagram and bound.
constexpr Phase<S> merging_plan[] = {{&S::advance_proof, all(1)}};

constexpr Phase<S> leader_plan[] = {{&S::resume_proof, all(1)},
                                    {&S::heuristics_first_round, all(0.03), 1},
                                    {&S::leader_passes, all(0.7)},
                                    {&S::advance_proof, all(1)}};

class BoundStrategy {
 public:
  BoundStrategy(const LadderOptions& ladder, bool are_pairs_measured, RunContext& context)
      : context_(context),
        are_pairs_measured_(are_pairs_measured),
        prover_(ladder, options_, context),
        related_(context) {}

  [[nodiscard]] bool is_done() const { return context_.gap_closed(); }

  /// A solution shows how deep a depth-first search would have to go.
  void beam(double seconds) {
    constexpr std::size_t width = 16;
    const Sequences& sequences = context_.sequences;
    if (!suits_depth_first() || !all_fit_a_rung(sequences)) return;
    context_.budget.within(seconds, [&] {
      Estimates estimates(sequences, context_.budget);
      context_.offer({estimates.both_ways(sequences.indices(), width)}, "beam");
    });
  }

  void ladder_before_depth_first(double seconds) {
    is_depth_first_ = suits_depth_first() && context_.lower_bound() > 0;
    if (is_depth_first_) prover_.climb(std::min(seconds, prover_.seconds_to_close(horizon()) / 10));
  }

  void depth_first(double seconds) {
    if (is_depth_first_) prover_.close_depth_first(seconds);
  }

  void related_solution(double seconds) { related_.seek_solution(seconds); }

  void rival_ladder(double seconds) {
    if (related_.are_present() && !related_.are_close()) prover_.climb(seconds);
  }

  void try_leader(double seconds) { related_.try_leader(seconds, prover_.last_rung_gain()); }

  void try_leader_first(double seconds) {
    if (related_.are_close()) try_leader(seconds);
  }

  void widen_leader(double seconds) { related_.widen_leader(seconds); }

  void tighten(double seconds) {
    limit = is_depth_first_ ? prover_.tighten(seconds) : prover_.climb(seconds);
  }

  /// If no rung has given a bound, the pairs that were left out are the best use of the time.
  void remaining_pairs(double /*seconds*/) {
    if (!are_pairs_measured_ && !context_.result.diagram_bound) bound_by_pairs(forever, context_);
  }

  void use_up_time(double /*seconds*/) {
    if (limit == StopReason::time) limit = prover_.use_up_time();
  }

  std::optional<StopReason> limit;

 private:
  [[nodiscard]] double horizon() const {
    return std::min(context_.budget.remaining_seconds(), Prover::max_horizon);
  }

  [[nodiscard]] bool suits_depth_first() const {
    return context_.sequences.size() > max_strings_for_dominance &&
           prover_.may_search_depth_first(horizon());
  }

  RunContext& context_;
  bool are_pairs_measured_;
  SolveOptions options_;
  Prover prover_;
  RelatedStrings related_;
  bool is_depth_first_ = false;
};

constexpr Phase<BoundStrategy> bound_plan[] = {
    {&BoundStrategy::beam, all(0.02), 0.02 * Prover::max_horizon},
    {&BoundStrategy::ladder_before_depth_first, all(0.1)},
    {&BoundStrategy::depth_first, all(0.85), 0.85 * Prover::max_horizon},
    {&BoundStrategy::related_solution, all(0.2), 30},
    {&BoundStrategy::try_leader_first, all(0.135), 600},
    {&BoundStrategy::rival_ladder, all(0.05), 1},
    {&BoundStrategy::try_leader, all(0.12), max_trial_seconds},
    {&BoundStrategy::widen_leader, all(1)},
    {&BoundStrategy::tighten, all(1)},
    {&BoundStrategy::remaining_pairs, all(1)},
    {&BoundStrategy::use_up_time, all(1)}};

/// The method `projection`.
constexpr Phase<BoundStrategy> ladder_plan[] = {{&BoundStrategy::tighten, all(1)},
                                                {&BoundStrategy::remaining_pairs, all(1)},
                                                {&BoundStrategy::use_up_time, all(1)}};

}  // namespace

std::optional<StopReason> solve_by_plan(const SolveOptions& options, const LadderOptions& ladder,
                                        Heuristics& heuristics, RunContext& context) {
  Plan<S> plan = limited_plan;
  // The method `auto` takes no settings from those of `bnb`.
  SolveOptions settings;
  if (options.method == SolveMethod::branch_and_bound) {
    settings = options;
    plan = branching_plan;
    if (options.branching.relaxation != Relaxation::automatic) plan = merging_plan;
    if (options.branching.relaxation == Relaxation::leader) plan = leader_plan;
  } else if (context.budget.remaining_seconds() == forever) {
    plan = unlimited_plan;
  }
  SolveStrategy strategy(settings, ladder, heuristics, context);
  return run_portfolio(plan, strategy, options.focus, context.budget);
}

std::optional<StopReason> bound_by_plan(const BoundOptions& options, const RootPairs& pairs,
                                        RunContext& context) {
  BoundStrategy strategy(
      {.start = pairs.shortest, .top = options.subset_size, .seed = options.seed},
      pairs.all_measured, context);
  Plan<BoundStrategy> plan = bound_plan;
  if (options.method == BoundMethod::projection || options.subset_size) plan = ladder_plan;
  run_round<BoundStrategy>(plan, strategy, Focus::proof, context.budget);
  return context.gap_closed() ? std::nullopt : strategy.limit;
}

}  // namespace lcsdd::internal::lcs
