#include <lcsdd/problems/lcs/ladder/ladder.hpp>

#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/lcs/ladder/remote_choice.hpp>
#include <lcsdd/problems/lcs/ladder/subset_solver.hpp>

#include <algorithm>
#include <utility>

namespace lcsdd::internal::lcs {
namespace {

/// A rung is not begun with less than this many times the last one's time: it could gain nothing.
constexpr double least_growth = 1.5;
/// The same for four strings, whose four triple tables each cost more than the rung of three.
constexpr double least_growth_to_four = 5;

// Shares of a rung's forecast time, or of the time left if that is less.
constexpr double share_for_choice = 0.15;
constexpr double share_for_estimate = 0.03;

}  // namespace

class Ladder::State {
 public:
  State(const LadderOptions& options, RunContext& context)
      : sequences_(context.sequences),
        budget_(context.budget),
        context_(context),
        pool_(pool_of(sequences_)),
        top_(std::min(pool_.size(), options.top.value_or(pool_.size()))),
        estimates_(sequences_, budget_),
        search_(sequences_, pool_, estimates_, budget_, options.seed),
        solver_(options.start.length, context),
        subset_{options.start.first, options.start.second} {
    if (!pool_.empty() && !std::ranges::includes(pool_, subset_)) subset_ = {pool_[0]};
  }

  [[nodiscard]] bool is_at_top() const { return top_ < 3 || subset_.size() >= top_; }

  [[nodiscard]] Value last_gain() const { return last_gain_; }

  std::optional<StopReason> use_up_time() {
    std::optional<StopReason> limit = StopReason::time;
    while (limit != StopReason::memory && !is_at_top() && !context_.gap_closed()) {
      const auto stop = budget_.attempt([&] {
        if (!unfinished_) unfinished_ = next_rung();
        limit = solve_unfinished(true);
      });
      if (stop) return stop;
    }
    return context_.gap_closed() ? std::nullopt : limit;
  }

  std::optional<StopReason> climb(std::size_t rungs) {
    if (top_ < 3) return {};
    start_ = budget_.elapsed_seconds();
    std::optional<StopReason> limit;
    for (adopt_known_rungs(); !limit && !is_at_top() && !context_.gap_closed() && rungs-- > 0;
         adopt_known_rungs()) {
      const auto stop = budget_.attempt([&] { limit = take_next_rung(); });
      if (stop) limit = stop;
    }
    if (limit) budget_.attempt([&] { seek_better_subsets(); });
    const bool may_go_on =
        limit ? limit == StopReason::time : !is_at_top() && !context_.gap_closed();
    if (!may_go_on) solver_.free_tables();
    return context_.gap_closed() ? std::nullopt : limit;
  }

 private:
  struct Candidate {
    Subset subset;
    Value estimate;
  };

  /// Large rungs differ little, so while time is ample their sizes grow by a quarter.
  [[nodiscard]] std::size_t next_size() const {
    const std::size_t size = subset_.size();
    const bool ample = budget_.remaining_seconds() > rung_growth * rung_growth * rung_seconds_;
    return std::clamp<std::size_t>(size + std::max<std::size_t>(1, ample ? size / 4 : 0), 3, top_);
  }

  [[nodiscard]] double forecast_seconds() const {
    // The first rungs are so quick that the time so far is the better guide.
    const double forecast =
        std::max(rung_growth * rung_seconds_, budget_.elapsed_seconds() - start_);
    return std::min(forecast + 0.04, budget_.remaining_seconds());
  }

  Subset choose(const Subset& start, std::size_t size, double seconds) {
    return choose_on_all_ranks(search_, estimates_, start, size, seconds, context_);
  }

  /// A rung of an earlier run, or a witness from another rank, is as good as a rung of its own.
  void adopt_known_rungs() {
    if (context_.coordinator.is_alone()) return;
    const auto adopt = [&](const Subset& subset, std::size_t most) {
      const auto is_in_pool = [&](std::size_t at) { return std::ranges::binary_search(pool_, at); };
      if (subset.size() > subset_.size() && subset.size() <= most &&
          std::ranges::all_of(subset, is_in_pool)) {
        subset_ = subset;
      }
    };
    adopt(context_.coordinator.milestone(), top_);
    if (top_ > 0) adopt(context_.incumbent.witness(), top_ - 1);
  }

  std::optional<StopReason> take_next_rung() {
    const double growth = subset_.size() == 3 ? least_growth_to_four : least_growth;
    if (budget_.remaining_seconds() < growth * rung_seconds_) return StopReason::time;
    unfinished_ = next_rung();
    return solve_unfinished(false);
  }

  /// The choice goes on from that of an earlier call which had too little time for the rung.
  Candidate next_rung() {
    const bool goes_on = unfinished_ && unfinished_->subset.size() > subset_.size() &&
                         unfinished_->subset.size() <= next_size();
    Subset subset = goes_on ? unfinished_->subset : subset_;
    if (!goes_on && misfit_ && std::ranges::count(subset, *misfit_) == 0)
      subset.push_back(*misfit_);
    subset = choose(subset, next_size(), share_for_choice * forecast_seconds());
    const Value estimate = estimate_of(subset);
    return {std::move(subset), estimate};
  }

  std::optional<StopReason> solve_unfinished(bool is_last_try) {
    const auto& [subset, estimate] = unfinished_.value();
    if (estimate < context_.upper_bound()) {
      const bool keep_tables =
          subset.size() < top_ && budget_.remaining_seconds() > 3 * rung_growth * rung_seconds_;
      const Value before = context_.upper_bound();
      SubsetResult outcome =
          solver_.solve({subset, estimate, profile_, keep_tables, forecast_seconds(), is_last_try});
      is_beaten_ = outcome.limit && (is_beaten_ || outcome.improved);
      if (outcome.limit) return outcome.limit;
      profile_ = std::move(outcome.profile);
      rung_seconds_ = outcome.seconds;
      last_gain_ = before - context_.upper_bound();
    }
    if (subset.size() > subset_.size()) subset_ = subset;
    unfinished_.reset();
    context_.coordinator.set_milestone(subset_);
    return {};
  }

  /// When no higher rung fits, another subset of the last size may still beat the bound.
  void seek_better_subsets() {
    if (is_beaten_ || subset_.size() < 3) return;
    for (bool improved = true; improved && !context_.gap_closed();) {
      const double spare = budget_.remaining_seconds() - least_growth * rung_seconds_;
      if (spare <= 0) return;
      subset_ = choose(subset_, subset_.size(), std::min(0.8 * spare, forecast_seconds()));
      const Value estimate = estimate_of(subset_);
      improved = estimate < context_.upper_bound() &&
                 solver_.solve({subset_, estimate, profile_, false, rung_seconds_}).improved;
    }
  }

  /// A lower bound on the subset's optimum, from a beam. If its solution is as long as the upper
  /// bound, it either fits all the strings and is optimal, or shows which string to add next.
  Value estimate_of(const Subset& subset) {
    const double seconds = share_for_estimate * forecast_seconds();
    const Word word = estimates_.both_ways(subset, estimates_.affordable_width(subset, seconds));
    const auto length = static_cast<Value>(word.size());
    const std::size_t misfit = first_failing_string(word, sequences_);
    if (misfit == sequences_.size()) context_.offer({word}, "beam on a subset");
    misfit_.reset();
    if (length >= context_.upper_bound() && std::ranges::binary_search(pool_, misfit))
      misfit_ = misfit;
    return std::max(length, context_.lower_bound());
  }

  Sequences sequences_;
  Budget& budget_;
  RunContext& context_;
  /// When the present call of `climb` began.
  double start_ = 0;
  Subset pool_;
  std::size_t top_;
  Estimates estimates_;
  SubsetSearch search_;
  SubsetSolver solver_;

  /// The last subset known to have an optimum of at least the bound, and a string to add to it.
  Subset subset_;
  std::optional<std::size_t> misfit_;
  /// The next rung, if it has been chosen.
  std::optional<Candidate> unfinished_;
  /// Whether a larger subset has since given a better bound, without reaching its optimum.
  bool is_beaten_ = false;
  // Of the last rung that reached its optimum.
  WidthProfile profile_ = WidthProfile::of_a_pair();
  double rung_seconds_ = 0;
  Value last_gain_ = 0;
};

Ladder::Ladder(const LadderOptions& options, RunContext& context)
    : state_(std::make_unique<State>(options, context)) {}

Ladder::~Ladder() = default;

std::optional<StopReason> Ladder::climb(std::size_t rungs) { return state_->climb(rungs); }

std::optional<StopReason> Ladder::use_up_time() { return state_->use_up_time(); }

Value Ladder::last_gain() const { return state_->last_gain(); }

bool Ladder::is_at_top() const { return state_->is_at_top(); }

}  // namespace lcsdd::internal::lcs
