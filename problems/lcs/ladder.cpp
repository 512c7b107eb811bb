#include <lcsdd/problems/lcs/ladder.hpp>

#include <lcsdd/mdd/node.hpp>
#include <lcsdd/problems/lcs/pilot.hpp>
#include <lcsdd/problems/lcs/reach_cache.hpp>
#include <lcsdd/problems/lcs/subset_search.hpp>

#include <fmt/core.h>
#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

namespace lcsdd::internal::lcs {
namespace {
#define LOG(...) if (getenv("V")) fmt::print(stderr, __VA_ARGS__)

/// A rung takes about this many times as long as the one before it.
constexpr double rung_growth = 8;
/// With less than this many times the last rung's time, the next cannot even match its bound.
constexpr double least_growth = 1.5;

// Shares of a rung's forecast time, or of the time left if that is less.
constexpr double share_for_choice = 0.25;
constexpr double share_for_estimate = 0.03;
constexpr double share_for_tables = 0.5;

/// The strings that a rung can take.
Subset pool_of(const Sequences& sequences) {
  Subset pool;
  for (std::size_t string = 0; string < sequences.size(); ++string) {
    if (sequences[string].size() <= Occurrences::max_length) pool.push_back(string);
  }
  return pool;
}

class Ladder {
 public:
  Ladder(const Sequences& sequences, const BoundOptions& options, Budget& budget, Ledger& ledger)
      : sequences_(sequences),
        budget_(budget),
        ledger_(ledger),
        pool_(pool_of(sequences)),
        top_(std::min(pool_.size(), options.subset_size.value_or(pool_.size()))),
        estimates_(sequences, budget),
        search_(sequences, pool_, estimates_, budget, options.seed),
        reach_(sequences, budget) {}

  /// @returns the limit that kept it from the top, if one did.
  std::optional<StopReason> climb(const MeasuredPair& start) {
    if (top_ < 3) return {};
    pair_bound_ = triple_bound_ = start.length;
    subset_ = {start.first, start.second};
    if (!std::ranges::includes(pool_, subset_)) subset_ = {pool_[0]};

    while (subset_.size() < top_ && !ledger_.is_tight()) {
      std::optional<StopReason> limit = StopReason::time;
      if (budget_.remaining_seconds() >= least_growth * rung_seconds_) limit = take_next_rung();
      if (!limit) continue;
      seek_better_subsets();
      return limit;
    }
    return {};
  }

  [[nodiscard]] std::uint64_t nodes() const {
    return nodes_ + estimates_.nodes() + reach_.nodes();
  }

 private:
  struct Attempt {
    /// What kept it from the subset's optimum.
    std::optional<StopReason> limit{};
    bool improved = false;
    double seconds = 0;
    Profile profile{};
  };

  /// Large rungs differ little, so while time is ample their sizes grow by a quarter.
  [[nodiscard]] std::size_t next_size() const {
    const std::size_t size = subset_.size();
    const bool ample = budget_.remaining_seconds() > rung_growth * rung_growth * rung_seconds_;
    return std::clamp<std::size_t>(size + std::max<std::size_t>(1, ample ? size / 4 : 0), 3, top_);
  }

  [[nodiscard]] double forecast_seconds() const {
    // The first rungs are so quick that the time so far is the better guide.
    const double forecast = std::max(rung_growth * rung_seconds_, budget_.elapsed_seconds());
    return std::min(forecast + 0.02, budget_.remaining_seconds());
  }

  std::optional<StopReason> take_next_rung() {
    try {
      const Subset subset =
          search_.choose(subset_, next_size(), share_for_choice * forecast_seconds());
      const Value estimate = estimate_of(subset);
      if (estimate >= ledger_.upper_bound()) {
        subset_ = subset;
        seek_solution();
        return {};
      }
      Attempt attempt = compile(subset, estimate, profile_);
      // A forecast can be too gloomy, and the rung's own profile gives a better one.
      while (attempt.limit == StopReason::time && attempt.improved &&
             estimate < ledger_.upper_bound() &&
             budget_.remaining_seconds() > 1.2 * attempt.seconds) {
        attempt = compile(subset, estimate, attempt.profile);
      }
      if (attempt.limit && estimate < ledger_.upper_bound()) return attempt.limit;
      subset_ = subset;
      profile_ = std::move(attempt.profile);
      rung_seconds_ = attempt.seconds;
      return {};
    } catch (const Stopped& stop) {
      if (stop.reason != StopReason::memory) throw;
      return stop.reason;
    }
  }

  /// When no higher rung fits, another subset of the last size may still beat the bound.
  void seek_better_subsets() {
    while (subset_.size() >= 3 && subset_.size() < pool_.size() && !ledger_.is_tight()) {
      const double spare = budget_.remaining_seconds() - least_growth * rung_seconds_;
      if (spare <= 0 || subset_bound_ > ledger_.upper_bound()) return;
      subset_ = search_.choose(subset_, subset_.size(), std::min(0.8 * spare, forecast_seconds()));
      const Value estimate = estimate_of(subset_);
      if (estimate >= ledger_.upper_bound() || !compile(subset_, estimate, profile_).improved) return;
    }
  }

  /// A lower bound on the subset's optimum.
  Value estimate_of(const Subset& subset) {
    const std::size_t width =
        estimates_.affordable_width(subset, share_for_estimate * forecast_seconds());
    const Value estimate = estimates_.both_ways(subset, width);
    LOG("{:.2f} k={} {} w={} est={}\n", budget_.elapsed_seconds(), subset.size(), fmt::join(subset, " "), width, estimate);
    if (subset.size() == sequences_.size()) ledger_.attain(estimate);
    return std::max(estimate, ledger_.lower_bound());
  }

  /// More strings did not lower the estimate, so the bound may be the optimum.
  void seek_solution() {
    if (pool_.size() < sequences_.size() || ledger_.is_tight()) return;
    Subset all = subset_;
    for (const std::size_t string : pool_) {
      if (std::ranges::count(subset_, string) == 0) all.push_back(string);
    }
    try {
      estimate_of(all);
    } catch (const Stopped& stop) {
      if (stop.reason != StopReason::memory) throw;
    }
  }

  Attempt compile(const Subset& subset, Value estimate, const Profile& earlier) {
    const double start = budget_.elapsed_seconds();
    const Value to_beat = ledger_.upper_bound();
    const std::vector<TripleView> triples = prepare_tables(subset, estimate + 1);
    const Projection projection(sequences_, subset, budget_);
    const double layers_start = budget_.elapsed_seconds();
    Pilot pilot({.strings = subset.size(),
                 .estimate = estimate,
                 .first_target = estimate + 1,
                 .to_beat = to_beat,
                 .screen_bound = triples.empty() ? pair_bound_ : triple_bound_,
                 .seconds = 0.97 * budget_.remaining_seconds(),
                 .most_width = most_width(subset.size())},
                earlier);
    const Steering steer = [&](Value depth, std::size_t width) {
      nodes_ += width;
      Value t = pilot.steer(width, budget_.elapsed_seconds() - layers_start);
      if (getenv("VV") && depth % atoi(getenv("VV")) == 0) LOG("   {:.2f} d={} w={} T={} free={}\n", budget_.elapsed_seconds(), depth, width, t, budget_.free_bytes()>>20);
      return t;
    };
    const RungResult rung = compile_rung(projection, {.steer = steer, .triples = triples}, budget_);
    LOG("{:.2f}   tables {:.2f} layers {:.2f} depth={} T={}\n", budget_.elapsed_seconds(), layers_start - start, budget_.elapsed_seconds() - layers_start, rung.depth, rung.target);

    const Value bound = rung.upper_bound();
    if (subset.size() == sequences_.size()) ledger_.attain(rung.depth);
    if (subset.size() == 3) triple_bound_ = std::min(triple_bound_, bound);
    if (bound <= to_beat) ledger_.result.diagram_bound = bound;
    ledger_.prove(bound, fmt::format("projection on {} strings", subset.size()), subset);
    const bool is_optimum = bound <= std::max(estimate, rung.depth);
    if (is_optimum) subset_bound_ = std::min(subset_bound_, bound);
    return {.limit = is_optimum ? std::nullopt : pilot.limited_by(),
            .improved = bound < to_beat,
            .seconds = budget_.elapsed_seconds() - start,
            .profile = pilot.profile()};
  }

  /// New tables are made to serve two more rungs, unless this one looks like the last.
  std::vector<TripleView> prepare_tables(const Subset& subset, Value target) {
    const bool is_last = subset.size() == top_ ||
                         budget_.remaining_seconds() < 3 * rung_growth * rung_seconds_;
    const Value margin = is_last ? 0 : 2 * (ledger_.upper_bound() + 1 - target);
    return reach_.prepare(subset, {.target = target,
                                   .floor = std::max(target - margin, ledger_.lower_bound() + 1),
                                   .seconds = share_for_tables * budget_.remaining_seconds()});
  }

  /// A node stands in two layers, in its letter's list, and in some lists of each busy thread.
  [[nodiscard]] double most_width(std::size_t strings) const {
    const std::size_t state_bytes = padded(strings) * sizeof(Rank);
    const std::size_t busy = std::min<std::size_t>(budget_.threads(), sequences_.letters);
    const std::size_t node_bytes = 4 * sizeof(Node) + (5 + 3 * busy) * state_bytes;
    return static_cast<double>(budget_.free_bytes()) / static_cast<double>(node_bytes);
  }

  Sequences sequences_;
  Budget& budget_;
  Ledger& ledger_;
  Subset pool_;
  std::size_t top_;
  Estimates estimates_;
  SubsetSearch search_;
  ReachCache reach_;
  std::uint64_t nodes_ = 0;
  Value pair_bound_ = unbounded;
  Value triple_bound_ = unbounded;

  // Of the last rung that reached its subset's optimum.
  Subset subset_;
  Value subset_bound_ = unbounded;
  Profile profile_ = Profile::of_a_pair();
  double rung_seconds_ = 0;
};

}  // namespace

void climb_ladder(const Sequences& sequences, const MeasuredPair& start,
                  const BoundOptions& options, Budget& budget, Ledger& ledger) {
  Ladder ladder(sequences, options, budget, ledger);
  try {
    ledger.result.stopped_by = ladder.climb(start);
  } catch (const Stopped& stop) {
    ledger.result.stopped_by = stop.reason;
  }
  if (ledger.is_tight()) ledger.result.stopped_by.reset();
  ledger.result.nodes += ladder.nodes();
}

}  // namespace lcsdd::internal::lcs
