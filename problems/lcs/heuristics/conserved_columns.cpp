#include <lcsdd/problems/lcs/heuristics/conserved_columns.hpp>

#include <lcsdd/bounds/kernels/guide_kernels.hpp>
#include <lcsdd/mdd/support/buffer.hpp>
#include <lcsdd/mdd/support/parallel.hpp>

#include <algorithm>
#include <array>
#include <mutex>

namespace lcsdd::internal {
namespace {

/// Places in the pivot and in the other string, in descending order.
using Matches = std::vector<std::pair<std::size_t, std::size_t>>;

/// The cells of an anti-diagonal do not depend on each other. They are indexed by their row, the
/// number of the pivot's symbols passed.
Matches align_whole(Sequence pivot, Sequence other, Budget& budget) {
  const std::size_t height = pivot.size();
  const std::size_t width = other.size();
  if (height == 0 || width == 0) return {};
  Word first(pivot.begin(), pivot.end());
  Word reversed(other.rbegin(), other.rend());
  first.resize(height + row_block);
  reversed.resize(width + row_block);
  const std::vector<std::int32_t> zeros(height + 1 + row_block, 0);
  std::array scores{zeros, zeros, zeros};
  Buffer<Step> steps(height * width + row_block, budget);
  std::vector<std::size_t> step_of_row_0(height + width + 1);

  std::int32_t best = 0;
  std::size_t row = 0;
  std::size_t column = 0;
  const auto align_diagonal = guide_kernels().align_diagonal;
  LimitPoller poller(budget, 1 << 20);
  for (std::size_t sum = 2, done = 0; sum <= height + width; ++sum) {
    const std::size_t top = std::max(sum, width + 1) - width;
    const std::size_t bottom = std::min(height, sum - 1);
    std::rotate(scores.begin(), scores.begin() + 1, scores.end());
    auto& [older, old, now] = scores;
    align_diagonal({.cells = bottom - top + 1,
                    .first = &first[top - 1],
                    .second = &reversed[width + top - sum],
                    .from_both = &older[top - 1],
                    .from_first = &old[top - 1],
                    .from_second = &old[top],
                    .scores = &now[top],
                    .steps = &steps[done]});
    now[bottom + 1] = 0;  // Gaps before the start are free too.
    step_of_row_0[sum] = done - top;
    done += bottom - top + 1;
    for (const std::size_t end : {top, bottom}) {
      if ((end != height && sum - end != width) || now[end] <= best) continue;
      best = now[end];
      row = end;
      column = sum - end;
    }
    poller.step(bottom - top + 1);
  }

  Matches matches;
  while (row > 0 && column > 0) {
    const Step step = steps[step_of_row_0[row + column] + row];
    if (step != Step::second) --row;
    if (step != Step::first) --column;
    if (step == Step::both && pivot[row] == other[column]) matches.emplace_back(row, column);
  }
  return matches;
}

/// Aligns a window of each string, keeps the first half of the matches, and moves on past them. A
/// window that matches little may be within a long gap, so a wider one is tried, unless that has
/// just been in vain.
std::vector<std::size_t> align_by_windows(Sequence pivot, Sequence other, Budget& budget) {
  constexpr std::size_t narrow = 384;
  std::vector<std::size_t> places;
  std::size_t row = 0;
  std::size_t column = 0;
  for (std::size_t size = narrow, widen_from = 0; row < pivot.size() && column < other.size();) {
    budget.check();
    const Sequence rows = pivot.subspan(row, std::min(size, pivot.size() - row));
    const Sequence columns = other.subspan(column, std::min(size, other.size() - column));
    Matches matches = align_whole(rows, columns, budget);
    const bool is_poor = 3 * matches.size() < 2 * std::min(rows.size(), columns.size());
    if (is_poor && row >= widen_from && size < widest_alignment) {
      size = std::min(4 * size, widest_alignment);
      continue;
    }
    if (is_poor && size > narrow) widen_from = 2 * row + size;
    matches.erase(matches.begin(), matches.begin() + matches.size() / 2);
    for (std::size_t at = matches.size(); at-- > 0;) places.push_back(row + matches[at].first);
    row += matches.empty() ? size / 2 : matches[0].first + 1;
    column += matches.empty() ? size / 2 : matches[0].second + 1;
    size = narrow;
  }
  std::ranges::reverse(places);
  return places;
}

}  // namespace

std::vector<std::size_t> matched_places(Sequence pivot, Sequence other, Budget& budget) {
  if (pivot.size() * other.size() > widest_alignment * widest_alignment) {
    return align_by_windows(pivot, other, budget);
  }
  std::vector<std::size_t> places;
  for (const auto& match : align_whole(pivot, other, budget)) places.push_back(match.first);
  return places;
}

Word conserved_symbols(const Sequences& sequences, std::size_t pivot, Budget& budget) {
  std::vector<std::size_t> matches(sequences[pivot].size());
  std::mutex counting;
  for_each_index(sequences.size(), [&](std::size_t string) {
    budget.check();
    const auto places = matched_places(sequences[pivot], sequences[string], budget);
    const std::scoped_lock lock(counting);
    for (const std::size_t place : places) ++matches[place];
  });
  Word word;
  for (std::size_t place = 0; place < matches.size(); ++place) {
    if (matches[place] == sequences.size()) word.push_back(sequences[pivot][place]);
  }
  return word;
}

}  // namespace lcsdd::internal
