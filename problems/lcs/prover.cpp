#include <lcsdd/problems/lcs/prover.hpp>

#include <lcsdd/bounds/occurrences.hpp>
#include <lcsdd/problems/common/saved_search.hpp>
#include <lcsdd/problems/lcs/leader/leader_search.hpp>

#include <algorithm>

namespace lcsdd::internal::lcs {
namespace {

/// A depth-first search that is forecast to take longer is not begun, even with no time limit.
constexpr double max_proof_seconds = 1e6;

}  // namespace

Prover::Prover(const LadderOptions& ladder, const SolveOptions& options, RunContext& context)
    : options_(options),
      context_(context),
      budget_(context.budget),
      ladder_(ladder, context),
      depth_first_(context) {}

bool Prover::may_search_depth_first(double seconds) const {
  return !context_.gap_closed() && !has_open_search() &&
         depth_first_.is_conceivable(context_.lower_bound() + 1, seconds);
}

double Prover::seconds_to_close(double horizon) {
  if (!may_search_depth_first(horizon)) return horizon;
  return std::min(horizon, depth_first_.forecast(context_.lower_bound() + 1, horizon));
}

void Prover::search_depth_first_within(double seconds) {
  if (const std::optional<Value> target = depth_first_.lowest_target(seconds)) {
    depth_first_.open(*target);
    depth_first_.run();
  }
}

/// The search proves nothing until it ends, so a tenth of its time first goes to a higher target.
void Prover::close_depth_first(double seconds) {
  const double needed = seconds_to_close(seconds);
  if (needed >= seconds) return;
  const auto limit = budget_.attempt([&] {
    if (needed > 1) search_depth_first_within(needed / 10);
    if (context_.gap_closed()) return;
    depth_first_.open(context_.lower_bound() + 1);
    depth_first_.run();
  });
  if (limit) depth_first_.close();
}

std::optional<StopReason> Prover::climb(double seconds) {
  if (context_.gap_closed()) return {};
  std::optional<StopReason> limit;
  const auto stop = budget_.within(seconds, [&] { limit = ladder_.climb(); });
  return stop ? stop : limit;
}

std::optional<StopReason> Prover::tighten(double seconds) {
  // Forecasts scatter, and a search that is cut short shows nothing.
  constexpr double share_to_plan_with = 0.7;
  const double end = budget_.elapsed_seconds() + seconds;
  if (context_.sequences.size() > max_strings_for_dominance && !has_open_search()) {
    budget_.within(seconds, [&] {
      search_depth_first_within(share_to_plan_with * std::min(seconds, max_horizon));
    });
    depth_first_.close();
  }
  return climb(end - budget_.elapsed_seconds());
}

bool Prover::has_open_search() const { return depth_first_.is_open() || rung_ || branching_; }

/// Building the tables may overrun `seconds`: with fewer tables the whole search would be slower.
std::optional<StopReason> Prover::search_all_strings(double seconds) {
  const double end = budget_.elapsed_seconds() + seconds;
  while (!context_.is_solved()) {
    if (!has_open_search()) {
      if (const auto limit = budget_.attempt([&] { open_all_strings(); })) return limit;
    }
    const bool is_depth_first = depth_first_.is_open();
    const auto limit = continue_search(std::max(end - budget_.elapsed_seconds(), seconds / 2));
    if (limit && !(limit == StopReason::memory && is_depth_first)) return limit;
  }
  return {};
}

/// The vector kernels serve unless a rule is turned off, or a string is too long for them.
void Prover::open_all_strings() {
  // With few strings, a depth-first search this quick beats building the tables of a rung.
  constexpr double quick_seconds = 0.5;
  const Sequences& sequences = context_.sequences;
  const BranchingOptions& rules = options_.branching;
  const bool is_few = sequences.size() <= max_strings_for_dominance;
  const bool is_usual =
      rules.relaxation == Relaxation::automatic && rules.rough_bounds && rules.dominance;
  const double horizon = is_few ? quick_seconds : max_proof_seconds;
  if (is_usual && !options_.width && !has_depth_first_failed_ &&
      seconds_to_close(horizon) < horizon) {
    depth_first_.open(context_.lower_bound() + 1);
  } else if (is_usual && sequences.size() >= 2 && all_fit_a_rung(sequences)) {
    rung_.emplace(ExactRungOptions{.width = options_.width}, context_);
  } else {
    open_branching(rules.relaxation == Relaxation::leader ? SearchKind::leader_branching
                                                          : SearchKind::lcs_branching,
                   OpenSearch::Start::root);
  }
}

void Prover::open_branching(SearchKind kind, OpenSearch::Start start) {
  job_ = kind == SearchKind::leader_branching ? leader_job(options_, context_)
                                              : branching_job(options_, context_);
  branching_.emplace(context_.coordinator, *job_.search, spec_of(kind), start, "bnb", budget_,
                     [proof = job_.proof] { return proof; });
}

/// A search that lacks memory is dropped. The checkpoint still has it.
std::optional<StopReason> Prover::continue_search(double seconds) {
  const std::optional<StopReason> limit = budget_.within(seconds, [&] {
    if (depth_first_.is_open()) return depth_first_.run();
    rung_ ? rung_->run() : branching_->run();
  });
  if (limit == StopReason::time) return limit;
  has_depth_first_failed_ |= limit && depth_first_.is_open();
  depth_first_.close();
  rung_.reset();
  branching_.reset();
  job_.search.reset();
  job_ = {};
  return limit;
}

std::optional<StopReason> Prover::advance(double seconds) {
  const double end = budget_.elapsed_seconds() + seconds;
  while (!context_.is_solved()) {
    std::optional<StopReason> limit;
    if (!has_open_search()) {
      budget_.without_deadline([&] { limit = budget_.attempt([&] { plan_step(); }); });
    }
    if (limit) return limit;
    if (has_open_search()) {
      const bool has_other_ways = depth_first_.is_open() && !context_.coordinator.inherited();
      limit = continue_search(std::max(end - budget_.elapsed_seconds(), seconds / 2));
      if (limit && !(limit == StopReason::memory && has_other_ways)) return limit;
    }
    if (!context_.is_solved() && budget_.elapsed_seconds() >= end) return StopReason::time;
  }
  return {};
}

/// Opens a search, or climbs one rung.
void Prover::plan_step() {
  if (const std::optional<SearchSpec> inherited = context_.coordinator.inherited()) {
    return adopt(*inherited);
  }
  if (options_.method == SolveMethod::branch_and_bound) return open_all_strings();
  if (!context_.gap_closed() && plan_depth_first()) return;
  if (is_ladder_done_ || context_.gap_closed()) return open_all_strings();
  const double start = budget_.elapsed_seconds();
  is_ladder_done_ = ladder_.climb(1) || ladder_.is_at_top();
  last_rung_seconds_ = budget_.elapsed_seconds() - start;
}

/// A search proves nothing until it ends, so short ones for higher targets go before a long one.
bool Prover::plan_depth_first() {
  constexpr double worthwhile_seconds = 2;
  const bool prefers_rungs =
      context_.sequences.size() <= max_strings_for_dominance && !is_ladder_done_;
  const double horizon =
      prefers_rungs ? std::max(1.0, rung_growth * last_rung_seconds_) : max_proof_seconds;
  const double needed = has_depth_first_failed_ ? horizon : seconds_to_close(horizon);
  if (needed >= horizon) return false;
  std::optional<Value> target;
  for (const double share : {0.001, 0.01, 0.05}) {
    if (!target && share * needed > worthwhile_seconds) {
      target = depth_first_.lowest_target(share * needed);
    }
  }
  depth_first_.open(target.value_or(context_.lower_bound() + 1));
  return true;
}

void Prover::adopt(const SearchSpec& inherited) {
  switch (kind_of(inherited)) {
    case SearchKind::depth_first:
      return depth_first_.resume(inherited);
    case SearchKind::rung:
    case SearchKind::recovery:
      rung_.emplace(inherited, context_);
      return;
    case SearchKind::lcs_branching:
    case SearchKind::leader_branching:
      return open_branching(kind_of(inherited), OpenSearch::Start::inherited);
    default:
      // The run that saved it had other limits, and fell back on the variants' model.
      throw Stopped{StopReason::memory};
  }
}

}  // namespace lcsdd::internal::lcs
