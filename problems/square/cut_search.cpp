#include <lcsdd/problems/square/variant.hpp>

#include <lcsdd/mdd/support/parallel.hpp>
#include <lcsdd/mdd/support/scope_exit.hpp>
#include <lcsdd/problems/lcs/heuristics/heuristics.hpp>
#include <lcsdd/problems/lcs/root.hpp>
#include <lcsdd/problems/square/model.hpp>

#include <tbb/task_arena.h>

#include <cmath>
#include <random>

namespace lcsdd::internal::variants {
namespace {

class CutSearch {
 public:
  /// @param width of the beams. Empty: there are none.
  CutSearch(RunContext& context, std::optional<std::size_t> width)
      : context_(context),
        width_(width),
        random_(context.next_seed()),
        cuts_(central_cuts({}, context.sequences)),
        order_(context.sequences.indices()) {}

  /// Tries one neighbour. Equals are accepted too, so that the cuts drift.
  /// @returns whether the best solution of all has grown since the last step.
  bool step() {
    const bool has_grown = follow_incumbent();
    Word half = judge(is_first_ ? cuts_ : shaken());
    is_first_ = false;
    moved_ = half.size() > length_ ? 1 : moved_ % cuts_.size() + 1;
    if (half.size() < length_ || half.empty()) return has_grown;
    length_ = half.size();
    cuts_ = central_cuts(half, context_.sequences);
    context_.offer(square_of(half), width_ ? "RVNS" : "local search");
    return has_grown;
  }

 private:
  bool follow_incumbent() {
    const auto best = static_cast<std::size_t>(context_.lower_bound() / 2);
    if (best > length_) {
      const Word square = context_.incumbent.solution().symbols;
      length_ = square.size() / 2;
      if (!is_first_) cuts_ = central_cuts(half_of(square), context_.sequences);
    }
    return std::exchange(seen_, best) < best;
  }

  std::vector<Cell> shaken() {
    constexpr double share_moved_at_random = 0.3;
    std::shuffle(order_.begin(), order_.end(), random_);
    const std::size_t count =
        width_ ? moved_
               : std::max<std::size_t>(
                     1, std::binomial_distribution(cuts_.size(), share_moved_at_random)(random_));
    std::vector<Cell> cuts = cuts_;
    for (const std::size_t string : std::span(order_).first(count)) {
      const auto size = static_cast<double>(context_.sequences[string].size());
      const double cut = std::normal_distribution(static_cast<double>(cuts[string]),
                                                  1 + std::sqrt(size) / 3)(random_);
      // A longer half needs this much on both sides.
      const double margin = std::min(static_cast<double>(length_ + 1), size / 2);
      cuts[string] = static_cast<Cell>(std::lround(std::clamp(cut, margin, size - margin)));
    }
    return cuts;
  }

  Word judge(const std::vector<Cell>& cuts) {
    // Cuts get a beam only if Best-Next reaches this share of its best length (the thesis' α).
    constexpr double promising = 0.85;
    Budget& budget = context_.budget;
    budget.check();
    std::vector<CutRange> ranges;
    for (const Cell cut : cuts) ranges.push_back({cut, cut});
    const Halves overlapping(context_.sequences, ranges, budget);
    PlainRun plain(overlapping.view(), budget);
    lcs::bound_by_letters(plain.context);
    if (static_cast<std::size_t>(plain.context.upper_bound()) <= length_) return {};
    const SolveOptions options{.seed = random_()};
    const auto heuristics = lcs::Heuristics::make(options, plain.context);
    const auto greedy = static_cast<double>(heuristics->best_next().size());
    if (width_ && greedy >= promising * best_greedy_) {
      const Direction direction = random_() % 2 == 0 ? Direction::forward : Direction::backward;
      heuristics->beam({BeamGuide::suffix, direction}, {.width = width_, .filter = 8});
    }
    best_greedy_ = std::max(best_greedy_, greedy);
    return plain.incumbent.solution().symbols;
  }

  RunContext& context_;
  std::optional<std::size_t> width_;
  std::mt19937_64 random_;
  std::vector<Cell> cuts_;
  std::vector<std::size_t> order_;
  bool is_first_ = true;
  /// The length of the best half so far.
  std::size_t length_ = 0;
  std::size_t seen_ = 0;
  double best_greedy_ = 0;
  /// How many cuts the next neighbour moves (the thesis' k).
  std::size_t moved_ = 1;
};

void search_cuts(RunContext& context, std::optional<std::size_t> width) {
  const bool is_limited = std::isfinite(context.budget.remaining_seconds());
  const std::size_t patience = is_limited ? ~std::size_t{0} : 100 * context.sequences.size();
  std::atomic<bool> is_over = false;
  for_each_index(context.budget.threads(), [&](std::size_t /*thread*/) {
    const ScopeExit end_all([&] { is_over = true; });
    // A thread that waits within a beam must not start a second search.
    tbb::this_task_arena::isolate([&] {
      CutSearch search(context, width);
      for (std::size_t idle = 0; idle < patience && !is_over && !context.is_solved();) {
        idle = search.step() ? 0 : idle + 1;
      }
    });
  });
}

}  // namespace

void search_cuts_at_random(RunContext& context) { search_cuts(context, {}); }

void search_cuts_by_neighbourhoods(RunContext& context, std::size_t width) {
  search_cuts(context, width);
}

}  // namespace lcsdd::internal::variants
