#include <lcsdd/problems/lcs/estimates.hpp>

#include <lcsdd/bounds/occurrences.hpp>
#include <lcsdd/mdd/parallel.hpp>
#include <lcsdd/mdd/restricted.hpp>

#include <algorithm>
#include <bit>

namespace lcsdd::internal::lcs {
namespace {

/// Keeps the memo within what the budget leaves uncounted.
constexpr std::size_t most_known_cells = 1 << 17;
constexpr std::size_t widest_beam = 1 << 14;

struct PairGuide {
  [[nodiscard]] float promise(NarrowModel::Positions state) const {
    return pair_score(pairs, scores, state.data());
  }

  std::span<const PairView> pairs;
  const float* scores;
  decltype(RowKernels<Rank>::pair_score) pair_score = kernels().narrow.pair_score;
};

}  // namespace

Estimates::Estimates(const Sequences& sequences, Budget& budget)
    : sequences_(sequences), budget_(budget) {
  // The inverse square lets the shortest pairs count most. It beats logarithms and higher powers.
  for (std::size_t rest = 0; rest <= std::min(sequences.longest(), Occurrences::max_length); ++rest) {
    scores_.push_back(-1 / static_cast<float>((rest + 1) * (rest + 1)));
  }
}

Value Estimates::of(const Subset& subset, std::size_t width) {
  std::pair key(subset, width);
  std::ranges::sort(key.first);
  std::unique_lock lock(mutex_);
  if (const auto found = known_.find(key); found != known_.end()) return found->second;
  lock.unlock();
  const Value length = run_beam(Projection(sequences_, subset, budget_), width);
  lock.lock();
  if (known_.size() * subset.size() > most_known_cells) known_.clear();
  return known_[key] = length;
}

Value Estimates::both_ways(const Subset& subset, std::size_t width) {
  return std::ranges::max(make_in_parallel(2, [&](std::size_t way) {
    if (way == 0) return of(subset, width);
    return run_beam(Projection(sequences_, subset, budget_, Direction::backward), width);
  }));
}

std::size_t Estimates::affordable_width(const Subset& subset, double seconds) {
  constexpr std::size_t trial_width = 8;
  const Projection projection(sequences_, subset, budget_);
  const double start = budget_.elapsed_seconds();
  run_beam(projection, trial_width);
  const double in_time = trial_width * seconds / (budget_.elapsed_seconds() - start + 1e-6);
  const double node_bytes = 8.0 * static_cast<double>(sequences_.letters * (padded(subset.size()) + 16));
  const double in_memory = static_cast<double>(budget_.free_bytes()) / (node_bytes * 2 * budget_.threads());
  const double width = std::clamp<double>(std::min(in_time, in_memory), 4, widest_beam);
  return std::bit_floor(static_cast<std::size_t>(width));
}

Value Estimates::run_beam(const Projection& projection, std::size_t width) {
  Compilation<NarrowModel> run{.model = projection.model(), .budget = budget_};
  compile_restricted(run, PairGuide{projection.model().pairs(), scores_.data()}, {.width = width});
  nodes_ += run.nodes;
  return run.best_solution;
}

}  // namespace lcsdd::internal::lcs
