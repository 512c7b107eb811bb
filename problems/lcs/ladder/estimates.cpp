#include <lcsdd/problems/lcs/ladder/estimates.hpp>

#include <lcsdd/mdd/support/parallel.hpp>
#include <lcsdd/problems/common/compilers.hpp>
#include <lcsdd/problems/lcs/heuristics/state_guides.hpp>

#include <tbb/task_arena.h>

#include <algorithm>
#include <bit>

namespace lcsdd::internal::lcs {
namespace {

/// Keeps the memo within what the budget leaves uncounted.
constexpr std::size_t max_known_cells = 1 << 17;
constexpr std::size_t widest_beam = 1 << 14;

}  // namespace

Value Estimates::of(const Subset& subset, std::size_t width) {
  std::pair key(subset, width);
  std::ranges::sort(key.first);
  std::unique_lock lock(mutex_);
  if (const auto found = known_.find(key); found != known_.end()) return found->second;
  lock.unlock();
  const auto length =
      static_cast<Value>(run_beam(Projection(sequences_, subset, budget_), width).size());
  lock.lock();
  if (known_.size() * subset.size() > max_known_cells) known_.clear();
  return known_[key] = length;
}

Word Estimates::both_ways(const Subset& subset, std::size_t width) {
  std::vector<Word> words = make_in_parallel(2, [&](std::size_t way) {
    const Direction direction = way == 0 ? Direction::forward : Direction::backward;
    return run_beam(Projection(sequences_, subset, budget_, direction), width);
  });
  std::ranges::reverse(words[1]);
  return std::ranges::max(words, {}, &Word::size);
}

std::size_t Estimates::affordable_width(const Subset& subset, double seconds) {
  constexpr std::size_t trial_width = 8;
  const Projection projection(sequences_, subset, budget_);
  const double start = budget_.elapsed_seconds();
  run_beam(projection, trial_width);
  const double in_time = trial_width * seconds / (budget_.elapsed_seconds() - start + 1e-6);
  const auto in_memory =
      static_cast<double>(widest_in_memory(projection.model(), budget_)) / budget_.threads();
  const double width = std::clamp<double>(std::min(in_time, in_memory), 4, widest_beam);
  return std::bit_floor(static_cast<std::size_t>(width));
}

Word Estimates::run_beam(const Projection& projection, std::size_t width) {
  PairGuide guide(projection.model());
  Word word;
  // Isolated, since a thread that began another beam while it waits would hold up its own.
  tbb::this_task_arena::isolate([&] {
    word = search_beam(projection.model(), guide, {.width = width, .filter = 16}, budget_);
  });
  return word;
}

}  // namespace lcsdd::internal::lcs
