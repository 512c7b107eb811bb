#include <lcsdd/problems/lcs/heuristics/conserved_columns.hpp>

#include <lcsdd/bounds/kernels/guide_kernels.hpp>
#include <lcsdd/bounds/two_strings.hpp>
#include <lcsdd/mdd/support/buffer.hpp>
#include <lcsdd/mdd/support/parallel.hpp>
#include <lcsdd/problems/lcs/heuristics/anchors.hpp>

#include <algorithm>
#include <array>
#include <mutex>

namespace lcsdd::internal {
namespace {

/// Places in the pivot and in the other string, in descending order.
using Matches = std::vector<std::pair<std::size_t, std::size_t>>;

/// The cells of an anti-diagonal do not depend on each other. They are indexed by their row, the
/// number of the pivot's symbols passed.
/// @param end_gap the score of a gap at either end.
Matches align_whole(Sequence pivot, Sequence other, std::int32_t end_gap, Budget& budget) {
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

  // With anti-diagonal 1, the first that has gaps.
  scores[2][0] = scores[2][1] = end_gap;
  std::int32_t best = static_cast<std::int32_t>(height + width) * end_gap;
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
    now[0] = now[bottom + 1] = static_cast<std::int32_t>(sum) * end_gap;
    step_of_row_0[sum] = done - top;
    done += bottom - top + 1;
    for (const std::size_t end : {top, bottom}) {
      const std::int32_t score =
          now[end] + static_cast<std::int32_t>(height + width - sum) * end_gap;
      if ((end != height && sum - end != width) || score <= best) continue;
      best = score;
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
    Matches matches = align_whole(rows, columns, 0, budget);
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
  return places;
}

constexpr int max_anchor_rounds = 3;

/// Adds the places that match between the anchors, and in them, each plus `offset`.
/// @param index of `pivot`, if one is at hand.
/// @param retries how often a part may be indexed by itself. Repeats are unique in a smaller part.
void align_by_anchors(Sequence pivot, Sequence other, const AnchorIndex* index, int retries,
                      std::size_t offset, std::vector<std::size_t>& places, Budget& budget) {
  if (pivot.size() * other.size() <= widest_alignment * widest_alignment) {
    // Whole strings may lack their ends, but a part lies between anchors.
    const Matches matches =
        align_whole(pivot, other, retries == max_anchor_rounds ? 0 : gap_score, budget);
    for (std::size_t at = matches.size(); at-- > 0;) places.push_back(offset + matches[at].first);
    return;
  }
  std::vector<Anchor> anchors;
  if (retries > 0) anchors = index ? index->chain(other) : AnchorIndex(pivot, budget).chain(other);
  if (anchors.empty()) {
    for (const std::size_t place : align_by_windows(pivot, other, budget))
      places.push_back(offset + place);
    return;
  }
  anchors.push_back({pivot.size(), other.size()});
  Anchor end;
  for (Anchor anchor : anchors) {
    while (anchor.first > end.first && anchor.second > end.second &&
           pivot[anchor.first - 1] == other[anchor.second - 1]) {
      anchor = {anchor.first - 1, anchor.second - 1, anchor.length + 1};
    }
    align_by_anchors(pivot.first(anchor.first).subspan(end.first),
                     other.first(anchor.second).subspan(end.second), nullptr, retries - 1,
                     offset + end.first, places, budget);
    for (std::size_t at = 0; at < anchor.length; ++at) places.push_back(offset + anchor.first + at);
    end = {anchor.first + anchor.length, anchor.second + anchor.length};
  }
}

/// What the alignments of all the strings to a pivot say of its columns.
struct Columns {
  Columns(const Sequences& sequences, std::size_t pivot_string, Budget& budget)
      : pivot(sequences[pivot_string]),
        misses(pivot.size(), 0, budget),
        missing(pivot.size(), 0, budget) {
    // Unrelated strings of DNA match in under a half of their symbols.
    constexpr double min_related_share = 0.6;
    const AnchorIndex index(pivot, budget);
    std::mutex counting;
    for_each_index(sequences.size(), [&](std::size_t string) {
      budget.check();
      if (string == pivot_string) return;
      const Sequence other = sequences[string];
      const Reservation held(2 * (pivot.size() + 1) * sizeof(std::size_t), budget);
      std::vector<std::size_t> places;
      align_by_anchors(pivot, other, &index, max_anchor_rounds, 0, places, budget);
      const std::scoped_lock lock(counting);
      if (static_cast<double>(places.size()) <
          min_related_share * static_cast<double>(std::min(pivot.size(), other.size()))) {
        return unrelated.push_back(string);
      }
      places.push_back(pivot.size());
      for (std::size_t column = 0, next = 0; column < pivot.size(); ++column) {
        if (places[next] == column) {
          ++next;
        } else {
          ++misses[column];
          missing[column] = static_cast<std::uint32_t>(string);
        }
      }
    });
    std::ranges::sort(unrelated);
  }

  [[nodiscard]] Word conserved() const {
    Word word;
    for (std::size_t column = 0; column < pivot.size(); ++column) {
      if (misses[column] == 0) word.push_back(pivot[column]);
    }
    return word;
  }

  Sequence pivot;
  /// For each column, how many related strings do not match it, and one of those.
  Buffer<std::uint32_t> misses;
  Buffer<std::uint32_t> missing;
  std::vector<std::size_t> unrelated;
};

}  // namespace

std::vector<std::size_t> matched_places(Sequence pivot, Sequence other, Budget& budget) {
  std::vector<std::size_t> places;
  align_by_anchors(pivot, other, nullptr, max_anchor_rounds, 0, places, budget);
  return places;
}

Word conserved_symbols(const Sequences& sequences, std::size_t pivot, Budget& budget) {
  const Columns columns(sequences, pivot, budget);
  Word word = columns.conserved();
  for (const std::size_t string : columns.unrelated) {
    word = longest_common_word(word, sequences[string], sequences.letters, budget);
  }
  return word;
}

std::vector<CostlyString> costly_strings(const Sequences& sequences, Budget& budget) {
  constexpr std::size_t max_listed = 5;
  const Columns columns(sequences, central_string(sequences, budget), budget);
  std::vector<Value> lengths(sequences.size(), 0);
  const auto conserved = static_cast<Value>(std::ranges::count(columns.misses, 0));
  if (columns.unrelated.size() == 1) lengths[columns.unrelated[0]] = conserved;
  if (columns.unrelated.empty()) {
    std::ranges::fill(lengths, conserved);
    for (std::size_t column = 0; column < columns.pivot.size(); ++column) {
      if (columns.misses[column] == 1) ++lengths[columns.missing[column]];
    }
  }
  std::vector<CostlyString> costly;
  for (std::size_t string = 0; string < lengths.size(); ++string) {
    if (lengths[string] > 0) costly.push_back({string, lengths[string]});
  }
  std::ranges::stable_sort(costly, std::greater(), &CostlyString::length_without);
  costly.resize(std::min(costly.size(), max_listed));
  return costly;
}

}  // namespace lcsdd::internal
