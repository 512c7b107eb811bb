#include <lcsdd/bounds/pair_lengths.hpp>

#include <lcsdd/bounds/kernels/row_kernels.hpp>
#include <lcsdd/bounds/two_strings.hpp>
#include <lcsdd/mdd/support/buffer.hpp>
#include <lcsdd/mdd/support/parallel.hpp>

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <mutex>

namespace lcsdd::internal {
namespace {

/// Pairs of strings this long are measured one by one in a band, which is narrow if they are
/// related.
constexpr std::size_t min_length_for_band = 1 << 14;

/// A few strings side by side, to be compared with one text at a time.
///
/// Each letter has a bit for each place. Where that is much, as with long strings of thousands of
/// letters, the places are taken in strips, and only the first strip's bits are kept.
class Patterns {
 public:
  using Lanes = std::array<Sequence, lcs_lanes>;

  Patterns(const Lanes& strings, std::size_t letters, Budget& budget)
      : strings_(strings),
        letters_(letters),
        budget_(budget),
        words_(std::ranges::max(strings, {}, &Sequence::size).size() / lane_bits + 1),
        strip_words_(std::min(words_, max_strip_words / (letters + 1) + 1)),
        first_matches_(matches_from(0)) {}

  Patterns(const Sequences& sequences, std::span<const std::size_t> strings, Budget& budget)
      : Patterns(lanes_of(sequences, strings), sequences.letters, budget) {}

  /// `[word][lane]` has a 0 for each symbol of the lane's string that lengthens its LCS with the
  /// text.
  [[nodiscard]] Buffer<std::uint64_t> last_row(Sequence text) const {
    const std::size_t strips = divide_up(words_, strip_words_);
    Buffer<std::uint64_t> flat(strips * strip_words_ * lcs_lanes, all_flat, budget_);
    Buffer<std::uint64_t> carries(strips > 1 ? text.size() * lcs_lanes : 0, 0, budget_);
    advance(flat.data(), first_matches_, text, carries);
    for (std::size_t word = strip_words_; word < words_; word += strip_words_) {
      advance(&flat[word * lcs_lanes], matches_from(word), text, carries);
    }
    return flat;
  }

  [[nodiscard]] std::array<Value, lcs_lanes> lengths_with(Sequence text) const {
    const Buffer<std::uint64_t> flat = last_row(text);
    std::array<Value, lcs_lanes> lengths{};
    for (std::size_t at = 0; at < flat.size(); ++at) {
      lengths[at % lcs_lanes] += std::popcount(flat[at] ^ all_flat);
    }
    return lengths;
  }

 private:
  /// The most words in one strip's match masks, over all letters.
  static constexpr std::size_t max_strip_words = std::size_t{1} << 16;

  static Lanes lanes_of(const Sequences& sequences, std::span<const std::size_t> strings) {
    Lanes lanes;
    for (std::size_t lane = 0; lane < strings.size(); ++lane)
      lanes[lane] = sequences[strings[lane]];
    return lanes;
  }

  [[nodiscard]] Buffer<std::uint64_t> matches_from(std::size_t first_word) const {
    Buffer<std::uint64_t> matches(letters_ * strip_words_ * lcs_lanes, 0, budget_);
    for (std::size_t lane = 0; lane < lcs_lanes; ++lane) {
      const Sequence string = strings_[lane];
      const std::size_t end = std::min(string.size(), (first_word + strip_words_) * lane_bits);
      for (std::size_t bit = first_word * lane_bits; bit < end; ++bit) {
        const std::size_t word = string[bit] * strip_words_ + bit / lane_bits - first_word;
        matches[word * lcs_lanes + lane] |= std::uint64_t{1} << bit % lane_bits;
      }
    }
    return matches;
  }

  void advance(std::uint64_t* flat, std::span<const std::uint64_t> matches, Sequence text,
               std::span<std::uint64_t> carries) const {
    const std::size_t between_checks = (std::size_t{1} << 20) / strip_words_ + 1;
    for (std::size_t done = 0; done < text.size(); done += between_checks) {
      budget_.check();
      kernels().advance_lanes(flat, matches.data(), strip_words_,
                              text.subspan(done, std::min(between_checks, text.size() - done)),
                              carries.empty() ? nullptr : &carries[done * lcs_lanes]);
    }
  }

  Lanes strings_;
  std::size_t letters_;
  Budget& budget_;
  std::size_t words_;
  std::size_t strip_words_;
  Buffer<std::uint64_t> first_matches_;
};

}  // namespace

bool measure_pairs(const Sequences& sequences, double seconds, Budget& budget,
                   const std::function<void(const MeasuredPair&)>& found) {
  std::vector<std::size_t> order = sequences.indices();
  std::ranges::stable_sort(order, {}, [&](std::size_t string) { return sequences[string].size(); });

  const double end = budget.elapsed_seconds() + seconds;
  std::atomic<bool> any = false;
  std::atomic<bool> all = true;
  std::mutex reporting;
  for (std::size_t first = 0, lanes = 0; first + 1 < order.size() && all; first += lanes) {
    const bool is_long = sequences[order[first]].size() >= min_length_for_band;
    // The longest string is only ever a text. As a pattern it would cost the square of its length.
    lanes = is_long ? 1 : std::min(lcs_lanes, order.size() - 1 - first);
    const auto group = std::span(order).subspan(first, lanes);
    const Patterns patterns(sequences, group.first(is_long ? 0 : lanes), budget);
    for_each_index(order.size() - first - 1, [&](std::size_t later) {
      const std::size_t text = first + 1 + later;
      if (any && budget.elapsed_seconds() > end) all = false;
      if (!all) return;
      const Sequence other = sequences[order[text]];
      const std::array<Value, lcs_lanes> lengths =
          is_long ? std::array<Value, lcs_lanes>{longest_common_length(sequences[group[0]], other,
                                                                       sequences.letters, budget)}
                  : patterns.lengths_with(other);
      const std::scoped_lock lock(reporting);
      for (std::size_t lane = 0; lane < group.size() && first + lane < text; ++lane) {
        const auto [low, high] = std::minmax(group[lane], order[text]);
        found({low, high, lengths[lane]});
      }
      any = true;
    });
  }
  return all;
}

std::vector<Value> lengths_with(const Sequences& sequences, Sequence text,
                                std::span<const std::size_t> others, Budget& budget) {
  std::vector<Value> lengths(others.size());
  if (text.size() >= min_length_for_band) {
    for_each_index(others.size(), [&](std::size_t at) {
      lengths[at] = longest_common_length(text, sequences[others[at]], sequences.letters, budget);
    });
    return lengths;
  }
  for_each_index(divide_up(others.size(), lcs_lanes), [&](std::size_t at) {
    const std::size_t first = at * lcs_lanes;
    const auto group = others.subspan(first, std::min(lcs_lanes, others.size() - first));
    const auto found = Patterns(sequences, group, budget).lengths_with(text);
    std::copy_n(found.begin(), group.size(), &lengths[first]);
  });
  return lengths;
}

}  // namespace lcsdd::internal
