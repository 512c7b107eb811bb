#include <lcsdd/problems/lcs/ladder/subset_search.hpp>

#include <lcsdd/bounds/occurrences.hpp>
#include <lcsdd/bounds/pair_lengths.hpp>
#include <lcsdd/mdd/support/parallel.hpp>
#include <lcsdd/problems/common/compilers.hpp>
#include <lcsdd/problems/lcs/heuristics/state_guides.hpp>

#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <bit>
#include <numeric>
#include <utility>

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

namespace {

/// In each round of successive halving, the beam widens and the candidates shrink by this factor.
constexpr std::size_t round_factor = 4;
constexpr std::size_t max_rounds = 3;
constexpr std::size_t narrowest_beam = 4;
constexpr std::size_t max_candidates = 1024;
constexpr std::size_t max_finalists = 32;
constexpr double finalists_share = 0.4;
constexpr int max_fruitless_restarts = 6;

}  // namespace

Subset pool_of(const Sequences& sequences) {
  Subset pool;
  for (std::size_t string = 0; string < sequences.size(); ++string) {
    if (fits_a_rung(sequences[string])) pool.push_back(string);
  }
  return pool;
}

SubsetSearch::SubsetSearch(const Sequences& sequences, Subset pool, Estimates& estimates,
                           Budget& budget, std::uint64_t seed)
    : sequences_(sequences),
      pool_(std::move(pool)),
      estimates_(estimates),
      budget_(budget),
      random_(seed) {}

Subset SubsetSearch::choose(Subset start, std::size_t size, double seconds) {
  const double end = budget_.elapsed_seconds() + (1 - finalists_share) * seconds;
  Subset filled = fill(start, size);
  if (size == pool_.size()) return filled;

  finalists_.clear();
  halving_seconds_ = seconds / static_cast<double>(3 * size);
  final_width_ = estimates_.affordable_width(filled, halving_seconds_ / 8);
  Subset best = swap_while_better(grow(std::move(start), size, end), end);
  for (int failures = 0; failures < max_fruitless_restarts && budget_.elapsed_seconds() < end;) {
    Subset other = swap_while_better(shake(best), end);
    if (estimates_.of(other, final_width_) < estimates_.of(best, final_width_)) {
      best = std::move(other);
      failures = 0;
    } else {
      ++failures;
    }
  }
  return compare_finalists(std::move(best), finalists_share * seconds);
}

/// The lowest of many estimates is often the one where the beam did worst, so the best few are
/// compared again by much wider beams.
Subset SubsetSearch::compare_finalists(Subset best, double seconds) {
  std::vector<Subset> candidates{std::move(best)};
  std::ranges::sort(finalists_);
  for (auto& [estimate, subset] : finalists_) {
    const auto is_same = [&other = subset](const Subset& candidate) {
      return std::ranges::is_permutation(candidate, other);
    };
    if (subset.size() == candidates[0].size() && std::ranges::none_of(candidates, is_same))
      candidates.push_back(std::move(subset));
    if (candidates.size() == max_finalists) break;
  }
  halving_seconds_ = seconds;
  final_width_ = estimates_.affordable_width(candidates[0], seconds / 10);
  return successive_halving(std::move(candidates));
}

Subset SubsetSearch::strings_to_add(const Subset& subset) {
  if (pair_lengths_.size() > 8 * row_block) pair_lengths_.clear();
  std::vector<std::pair<std::int64_t, std::size_t>> likeness;
  for (const std::size_t string : pool_) likeness.emplace_back(0, string);
  for (const std::size_t member : std::span(subset).first(std::min(subset.size(), row_block))) {
    std::vector<Value>& lengths = pair_lengths_[member];
    if (lengths.empty()) lengths = lengths_with(sequences_, sequences_[member], pool_, budget_);
    for (std::size_t at = 0; at < pool_.size(); ++at) likeness[at].first += lengths[at];
  }
  std::ranges::sort(likeness);
  Subset taken = subset;
  std::ranges::sort(taken);
  Subset candidates;
  for (const auto& [sum, string] : likeness) {
    if (!std::ranges::binary_search(taken, string)) candidates.push_back(string);
  }
  return candidates;
}

Subset SubsetSearch::fill(Subset subset, std::size_t size) {
  for (const std::size_t string : strings_to_add(subset)) {
    if (subset.size() < size) subset.push_back(string);
  }
  return subset;
}

Subset SubsetSearch::grow(Subset subset, std::size_t size, double end) {
  while (subset.size() < size && budget_.elapsed_seconds() < end) {
    std::vector<Subset> candidates;
    for (const std::size_t string : strings_to_add(subset)) {
      if (candidates.size() * padded(size) > max_candidates * row_block) break;
      candidates.emplace_back(subset).push_back(string);
    }
    subset = successive_halving(std::move(candidates));
  }
  return fill(std::move(subset), size);
}

Subset SubsetSearch::swap_while_better(Subset subset, double end) {
  for (std::size_t place = 0, unchanged = 0;
       unchanged < subset.size() && budget_.elapsed_seconds() < end;
       place = (place + 1) % subset.size()) {
    Subset others = subset;
    others.erase(others.begin() + static_cast<std::ptrdiff_t>(place));
    std::vector<Subset> candidates{subset};
    for (const std::size_t string : strings_to_add(others)) {
      if (candidates.size() * padded(subset.size()) > max_candidates * row_block) break;
      if (string != subset[place]) candidates.emplace_back(subset)[place] = string;
    }
    const Subset winner = successive_halving(std::move(candidates));
    unchanged = winner == subset ? unchanged + 1 : 1;
    subset = winner;
  }
  return subset;
}

/// Replaces half of the strings by dissimilar ones, at the end, where swaps come last.
Subset SubsetSearch::shake(Subset subset) {
  const std::size_t size = subset.size();
  std::ranges::shuffle(subset, random_);
  Subset likely = strings_to_add(subset);
  likely.resize(std::min(likely.size(), 4 * size));
  std::ranges::shuffle(likely, random_);
  std::copy_n(likely.begin(), std::min(likely.size(), size / 2), subset.rbegin());
  return subset;
}

Subset SubsetSearch::successive_halving(std::vector<Subset> candidates) {
  std::vector<std::size_t> widths{final_width_};
  while (widths.size() < max_rounds && widths.back() >= round_factor * narrowest_beam) {
    widths.push_back(widths.back() / round_factor);
  }
  const double round_seconds = halving_seconds_ / static_cast<double>(widths.size());
  std::vector<std::pair<Value, std::size_t>> field(candidates.size());
  for (std::size_t at = 0; at < field.size(); ++at) field[at].second = at;

  for (auto width = widths.rbegin(); width != widths.rend(); ++width) {
    const double end = budget_.elapsed_seconds() + round_seconds;
    std::atomic<std::size_t> started = 0;
    for_each_index(budget_.threads(), [&](std::size_t /*thread*/) {
      while (started < 2 || budget_.elapsed_seconds() < end) {
        const std::size_t at = started++;
        if (at >= field.size()) return;
        field[at].first = estimates_.of(candidates[field[at].second], *width);
      }
    });
    field.resize(std::min(field.size(), started.load()));
    std::sort(field.begin() + 1, field.end());
    field.resize(std::min(field.size(), 3 + field.size() / round_factor));
  }
  for (const auto& [estimate, candidate] : field)
    finalists_.emplace_back(estimate, candidates[candidate]);
  return std::move(candidates[std::ranges::min(field).second]);
}

}  // namespace lcsdd::internal::lcs
