#include <lcsdd/problems/lcs/ladder/table_planner.hpp>

#include <lcsdd/mdd/support/scope_exit.hpp>
#include <lcsdd/problems/lcs/ladder/rung_reporter.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace lcsdd::internal::lcs {
namespace {

/// The tables may take this share of the layers' time. A rung takes about as long as a quarter of
/// its layers would if they were all as wide as its widest.
constexpr double share_of_layers = 0.6;
constexpr double wide_share_of_depth = 0.25;
/// A search whose layers are split comes back to the depths before this share of the target.
constexpr double revisited_share_of_depth = 0.45;
/// Narrower layers tell too little of their time.
constexpr std::size_t min_width = 4000;

/// A table takes about this many times as long as one with a string less.
constexpr double table_growth = 7;
/// Once so many tables of four strings have been paid for, those of five prune more for their time.
constexpr double tables_before_five = 6.0;

/// The sets are drawn from this many first strings, and rated on this many nodes.
constexpr std::size_t max_strings_to_choose_from = 12;
constexpr std::size_t sample_size = 256;
/// A set's chance to prune a node goes as this power of each length that the node has left in it.
constexpr double sharpness = -4.0;
/// The share of that chance which a chosen set takes from the others.
constexpr double overlap = 0.85;

}  // namespace

TablePlanner::TablePlanner(const Sequences& sequences, Subset subset,
                           const TableCache::Request& request, TableCache& cache, Budget& budget,
                           SpreadBuilding building)
    : sequences_(sequences),
      subset_(std::move(subset)),
      floor_(request.target),
      cache_(cache),
      budget_(budget),
      building_(std::move(building)),
      views_(cache.prepare(subset_, request)) {}

std::span<const TableView> TablePlanner::plan(const RungProgress& progress) {
  while (order_ < subset_.size() && order_ <= max_table_strings) {
    const double each = table_seconds();
    const double affordable = (allowance(progress) - seconds_) / each;
    if (affordable < 1) break;
    // Each thread builds one at a time, and each rank gets as many as the others.
    const auto of_rank = static_cast<std::size_t>(std::min(affordable, 2.0 * budget_.threads()));
    const std::vector<Subset> sets = choose(progress.layer, of_rank * building_.ranks);
    if (!sets.empty()) add(sets, progress);
    const double paid_for = static_cast<double>(building_.ranks) * seconds_ / each;
    const bool prefers_five = order_ == 4 && subset_.size() > 6 && paid_for > tables_before_five;
    if (sets.empty() || prefers_five) ++order_;
  }
  return views_;
}

Proof::Rung TablePlanner::proof() const {
  Proof::Rung rung;
  for (const auto& [table, strings, cells] : views_) {
    if (strings > 3)
      rung.tables.push_back({{cells.data(), cells.data() + strings}, table->scope().max_length});
  }
  return rung;
}

double TablePlanner::table_seconds() const {
  constexpr double shortest = 1e-6;
  const double measured = cache_.table_seconds(order_);
  return std::max(shortest,
                  measured > 0 ? measured : table_growth * cache_.table_seconds(order_ - 1));
}

double TablePlanner::allowance(const RungProgress& progress) const {
  if (progress.layer.count < min_width || progress.target == unbounded) return 0;
  const double ahead = std::min(progress.layer_seconds * wide_share_of_depth * progress.target,
                                forecast_of(progress, subset_.size()).seconds);
  const bool is_early = progress.depth <= revisited_share_of_depth * progress.target;
  const double layers = std::max(ahead, is_early ? progress.seconds_so_far : 0);
  const double available = seconds_ + progress.seconds_so_far + budget_.remaining_seconds();
  return share_of_layers * std::min(layers, available / (1 + share_of_layers));
}

/// Greedily, so that the sets prune different nodes.
std::vector<Subset> TablePlanner::choose(Points layer, std::size_t count) const {
  Subset cells(std::min(subset_.size(), max_strings_to_choose_from));
  std::iota(cells.begin(), cells.end(), 0);
  std::ranges::sort(cells, {}, [&](std::size_t cell) { return subset_[cell]; });

  std::vector<std::array<double, sample_size>> factors(cells.size());
  for (const std::size_t cell : cells) {
    const auto length = static_cast<double>(sequences_[subset_[cell]].size());
    for (std::size_t node = 0; node < sample_size; ++node) {
      const Coordinate position = layer[node * layer.count / sample_size][cell];
      factors[cell][node] = std::pow(length + 1 - position, sharpness);
    }
  }
  struct Candidate {
    Subset strings;
    std::array<double, sample_size> chances;
  };
  std::vector<Candidate> candidates;
  std::array<double, sample_size> best{};
  for (const Subset& set : choices_of(cells, order_)) {
    Candidate candidate{};
    candidate.chances.fill(1);
    for (const std::size_t cell : set) {
      candidate.strings.push_back(subset_[cell]);
      std::ranges::transform(candidate.chances, factors[cell], candidate.chances.begin(),
                             std::multiplies());
    }
    std::ranges::transform(best, candidate.chances, best.begin(), std::ranges::max);
    candidates.push_back(std::move(candidate));
  }

  // Each node counts alike, less what the tables so far are likely to have taken.
  std::array<double, sample_size> weights{};
  std::ranges::transform(best, weights.begin(), [](double chance) { return 1 / chance; });
  const auto take = [&](const Candidate& candidate) {
    for (std::size_t node = 0; node < sample_size; ++node) {
      weights[node] *= 1 - overlap * candidate.chances[node] / best[node];
    }
  };
  std::erase_if(candidates, [&](const Candidate& candidate) {
    if (!cache_.has(candidate.strings)) return false;
    take(candidate);
    return true;
  });
  std::vector<Subset> chosen;
  while (chosen.size() < count && !candidates.empty()) {
    auto winner = std::ranges::max_element(candidates, {}, [&](const Candidate& candidate) {
      return std::inner_product(weights.begin(), weights.end(), candidate.chances.begin(), 0.0);
    });
    take(*winner);
    chosen.push_back(std::move(winner->strings));
    candidates.erase(winner);
  }
  return chosen;
}

void TablePlanner::add(const std::vector<Subset>& sets, const RungProgress& progress) {
  const double start = budget_.elapsed_seconds();
  const ScopeExit account([&] { seconds_ += budget_.elapsed_seconds() - start; });
  const CornerTable::Scope scope{.floor = floor_,
                                 .max_length = std::max(1, progress.target - progress.depth)};
  if (!building_.add(cache_, sets, scope)) order_ = max_table_strings + 1;
  views_ = cache_.views(subset_);
}

}  // namespace lcsdd::internal::lcs
