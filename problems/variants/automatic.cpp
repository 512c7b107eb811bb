#include <lcsdd/problems/variants/automatic.hpp>

#include <lcsdd/problems/deadline.hpp>
#include <lcsdd/problems/team/team.hpp>
#include <lcsdd/problems/variants/beams.hpp>
#include <lcsdd/problems/variants/proofs.hpp>
#include <lcsdd/search/depth_first.hpp>

#include <algorithm>

namespace lcsdd::internal::variants {
namespace {

class Schedule {
 public:
  Schedule(Context& context, const Tactics& tactics, PlainBounds& plain, Focus focus)
      : context_(context),
        budget_(context.budget),
        tactics_(tactics),
        plain_(plain),
        focus_(focus) {}

  std::optional<StopReason> search() {
    return run_rounds(budget_, [&](double seconds) {
      go_round(seconds);
      return context_.is_solved() ? std::nullopt : limit_;
    });
  }

 private:
  void go_round(double seconds) {
    const double end = budget_.elapsed_seconds() + seconds;
    const auto left = [&] { return end - budget_.elapsed_seconds(); };
    // A moment for each way, however long the run. Easy instances end here.
    const double moment = std::min(0.05, 0.005 * seconds);
    improve(moment / 2);
    prove(2 * moment);
    if (tactics_.proof_is_anytime) {
      improve(std::min(0.03 * seconds, 10.0));
      prove(left());
      if (limit_ == StopReason::memory) improve(0.95 * left());
      return;
    }
    improve(2 * moment);
    climb(2 * moment);
    const double for_proof = focus_ == Focus::solution ? 0.1 : 0.7;
    prove(for_proof * std::min(left(), 10.0));
    improve(std::min(0.05 * left(), 10.0));
    if (seconds > 20) prove(for_proof * left());
    // A proof in parts loses nothing when it is cut short.
    const Team* team = context_.team();
    if (focus_ == Focus::proof && team && team->has(tactics_.division.kind)) prove(0.85 * left());
    climb(left() * (focus_ == Focus::solution ? 0.03 : focus_ == Focus::balanced ? 0.3 : 0.9));
    const Value before = context_.lower_bound();
    improve(0.9 * left());
    if (context_.lower_bound() > before) prove(left() / 2);
    climb(left());
  }

  void improve(double seconds) {
    context_.catch_up();
    if (context_.is_solved()) return;
    // A beam that overruns its plan a little is worth the wait.
    budget_.within(2 * seconds, [&] { tactics_.improve(seconds); });
  }

  void prove(double seconds) {
    context_.catch_up();
    if (context_.is_solved()) return;
    const Team* team = context_.team();
    const bool in_parts = team && (seconds >= team->grain() || team->has(tactics_.division.kind));
    limit_ = budget_.within(seconds, [&] { in_parts ? prove_in_parts() : tactics_.prove(); });
  }

  /// What it leaves open is taken up by the next call, and meanwhile by the other ranks.
  void prove_in_parts() {
    const Division& division = tactics_.division;
    try {
      if (division.prove_whole && !context_.team()->has(division.kind)) division.prove_whole();
    } catch (const Stopped& stop) {
      if (stop.reason != StopReason::memory) throw;
    }
    while (!context_.is_solved()) {
      if (!settle_) settle_ = division.make_settler();
      context_.pursue(division.next_claim(context_.upper_bound()), settle_);
    }
  }

  void climb(double seconds) {
    budget_.within(seconds, [&] {
      if (plain_.may_help()) plain_.climb(budget_.remaining_seconds());
    });
  }

  Context& context_;
  Budget& budget_;
  const Tactics& tactics_;
  PlainBounds& plain_;
  Focus focus_;
  /// What the last proof met.
  std::optional<StopReason> limit_;
  Settle settle_;
};

Settle depth_first_settler(Context& context, const Model& model) {
  return [&context, &model](const Claim& /*claim*/, Pieces pieces, double seconds) {
    context.catch_up();
    context.search("exact search", model, [&](Incumbent& incumbent) {
      pieces = DepthFirst(model, incumbent, context.budget).search_for(std::move(pieces), seconds);
    });
    return pieces;
  };
}

}  // namespace

Tactics plain_tactics(Context& context, const Model& model) {
  const auto improve = [&context, &model, guide = BeamGuide::ub,
                        trials = 0](double seconds) mutable {
    const double end = context.budget.elapsed_seconds() + seconds;
    // The first trials may be too short to tell.
    if (trials < 3)
      guide = choose_guide(context, model, std::size_t{4} << 2 * trials++, seconds / 2);
    if (context.is_solved()) return;
    run_beam(context, model, guide, {.seconds = end - context.budget.elapsed_seconds()});
  };
  const auto prove = [&context, &model] {
    context.search("exact search", model,
                   [&](Incumbent& incumbent) { close_gap(model, incumbent, context.budget); });
  };
  Division division{ClaimKind::paths,
                    [&context, &model] { return depth_first_settler(context, model); }};
  if (suits_layers(model)) {
    division.prove_whole = [&context, &model] {
      context.search("exact search", model, [&](Incumbent& incumbent) {
        search_layers(model, incumbent, context.budget);
      });
    };
  }
  return {.improve = improve, .prove = prove, .division = division};
}

std::optional<StopReason> search_automatically(Context& context, const Tactics& tactics,
                                               PlainBounds& plain, Focus focus) {
  return Schedule(context, tactics, plain, focus).search();
}

}  // namespace lcsdd::internal::variants
