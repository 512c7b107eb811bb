#include <lcsdd/bounds/two_strings.hpp>

#include <lcsdd/bounds/band.hpp>
#include <lcsdd/bounds/kernels/row_kernels.hpp>
#include <lcsdd/mdd/support/parallel.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

namespace lcsdd::internal {
namespace {

/// Where to cut the shorter string when the longer one is halved, and the LCS of both parts.
struct Cut {
  std::size_t place = 0;
  std::array<std::size_t, 2> lengths{};

  [[nodiscard]] std::size_t length() const { return lengths[0] + lengths[1]; }
};

/// Two strings without their common ends, the longer one first.
struct StringParts {
  StringParts(Sequence one, Sequence other) {
    if (one.size() < other.size()) std::swap(one, other);
    const auto [front, back] = common_ends(std::array{one, other});
    prefix = one.first(front);
    suffix = one.last(back);
    first = one.subspan(front, one.size() - front - back);
    second = other.subspan(front, other.size() - front - back);
  }

  [[nodiscard]] std::size_t ends() const { return prefix.size() + suffix.size(); }
  [[nodiscard]] std::size_t distance(std::size_t length) const {
    return first.size() + second.size() - 2 * length;
  }

  Sequence prefix;
  Sequence suffix;
  Sequence first;
  Sequence second;
};

/// For each distance d and each diagonal, the furthest position in the first string that d
/// deletions reach. Diagonal k of distance d has deleted k symbols from the first string.
std::optional<Word> by_diagonals(Sequence first, Sequence second, std::size_t max_distance,
                                 Budget& budget) {
  if (first.size() - second.size() > max_distance) return {};
  Buffer<std::uint32_t> furthest(budget);
  const auto reach = [&](std::size_t distance, std::size_t k) -> std::size_t {
    return furthest[distance * (distance + 1) / 2 + k];
  };
  const auto deletes_from_first = [&](std::size_t distance, std::size_t k) {
    return k == distance || (k > 0 && reach(distance - 1, k - 1) >= reach(distance - 1, k));
  };
  const auto start = [&](std::size_t distance, std::size_t k) -> std::size_t {
    if (distance == 0) return 0;
    return deletes_from_first(distance, k) ? reach(distance - 1, k - 1) + 1
                                           : reach(distance - 1, k);
  };
  const auto trace_back = [&](std::size_t distance, std::size_t k) {
    Word word;
    for (;; --distance) {
      for (std::size_t at = reach(distance, k); at > start(distance, k);)
        word.push_back(first[--at]);
      if (distance == 0) return oriented(word, Direction::backward);
      k -= deletes_from_first(distance, k) ? 1 : 0;
    }
  };
  LimitPoller poller(budget, 1 << 20);
  for (std::size_t distance = 0; distance <= max_distance; ++distance) {
    for (std::size_t k = 0; k <= distance; ++k) {
      const std::size_t from = start(distance, k);
      std::size_t at = from;
      std::size_t other = at + distance - 2 * k;
      for (; at < first.size() && other < second.size() && first[at] == second[other]; ++at)
        ++other;
      furthest.push_back(static_cast<std::uint32_t>(at));
      if (at >= first.size() && other >= second.size()) return trace_back(distance, k);
      poller.step(at - from + 1);
    }
  }
  return {};
}

class PairSolver {
 public:
  PairSolver(std::size_t letters, const PairOptions& options, Budget& budget)
      : letters_(letters), options_(options), budget_(budget) {}

  /// Widens the band until it holds a subsequence so long that it must hold a longest one.
  [[nodiscard]] Cut find_cut(const StringParts& parts) const {
    constexpr std::size_t growth = 4;
    const std::size_t size = parts.second.size();
    std::size_t bound = size;
    std::optional<std::size_t> found;
    for (std::size_t floor = size - std::min(size, 2 * options_.small_distance + 1);;) {
      const std::size_t width = std::min(size, parts.distance(floor));
      if (options_.on_band) {
        options_.on_band(static_cast<Value>(bound + parts.ends()),
                         static_cast<double>(width) * static_cast<double>(parts.first.size()));
      }
      const Cut cut = best_cut(parts, floor);
      if (cut.length() + 1 >= floor) return cut;
      bound = floor - 1;
      // What a band has found is often the optimum, and most likely so if a wider one finds no
      // better.
      const bool is_settled = std::exchange(found, cut.length()) == cut.length();
      const std::size_t slack = std::max(growth * (size - floor), parts.distance(floor) / 2);
      floor = is_settled || width == size || size - cut.length() <= growth * slack ? cut.length()
                                                                                   : size - slack;
    }
  }

  /// @param length that of an LCS, if it is known.
  [[nodiscard]] Word solve(const StringParts& parts, std::optional<std::size_t> length) const {
    budget_.check();
    if (length) *length -= parts.ends();
    Word word = oriented(parts.prefix, Direction::forward);
    const auto append = [&](Sequence more) { word.insert(word.end(), more.begin(), more.end()); };
    std::optional<Word> middle;
    if (length == 0 || parts.second.empty()) {
      middle.emplace();
    } else if (!length ||
               parts.distance(*length) <= std::max<std::size_t>(2, options_.small_distance)) {
      middle = by_diagonals(parts.first, parts.second,
                            std::max<std::size_t>(2, options_.small_distance), budget_);
    }
    if (middle) {
      append(*middle);
    } else {
      std::ranges::for_each(
          solve_halves(parts, length ? best_cut(parts, *length) : find_cut(parts)), append);
    }
    append(parts.suffix);
    return word;
  }

 private:
  static std::array<Sequence, 2> split(Sequence string, std::size_t place) {
    return {string.first(place), string.subspan(place)};
  }

  [[nodiscard]] std::vector<Word> solve_halves(const StringParts& parts, const Cut& cut) const {
    const auto firsts = split(parts.first, parts.first.size() / 2);
    const auto seconds = split(parts.second, cut.place);
    return make_in_parallel(2, [&](std::size_t half) {
      return solve({firsts[half], seconds[half]}, cut.lengths[half]);
    });
  }

  /// The best of the subsequences in the band that holds all those of at least `floor` symbols.
  [[nodiscard]] Cut best_cut(const StringParts& parts, std::size_t floor) const {
    const std::size_t size = parts.second.size();
    const auto halves = split(parts.first, parts.first.size() / 2);
    const auto lengths = make_in_parallel(2, [&](std::size_t half) {
      const Direction direction = half == 0 ? Direction::forward : Direction::backward;
      Band band(halves[half], parts.first.size(), parts.second, direction, floor, letters_,
                budget_);
      // A block widens the band by its rows, and must repay the building of its masks.
      const std::size_t block = 256 + static_cast<std::size_t>(16 * std::sqrt(band.width()));
      while (band.rows_done() < halves[half].size()) band.advance(block);
      Buffer<Value> by_prefix(size + 1, 0, budget_);
      for (std::size_t bit = 0; bit < size; ++bit) {
        const bool is_flat = (band.flat()[bit / lane_bits] >> bit % lane_bits & 1) != 0;
        by_prefix[bit + 1] = by_prefix[bit] + (is_flat ? 0 : 1);
      }
      return by_prefix;
    });
    Cut best;
    for (std::size_t place = 0; place <= size; ++place) {
      const Cut cut{place,
                    {static_cast<std::size_t>(lengths[0][place]),
                     static_cast<std::size_t>(lengths[1][size - place])}};
      if (cut.length() > best.length()) best = cut;
    }
    return best;
  }

  std::size_t letters_;
  const PairOptions& options_;
  Budget& budget_;
};

}  // namespace

Value longest_common_length(Sequence first, Sequence second, std::size_t letters, Budget& budget,
                            const PairOptions& options) {
  const StringParts parts(first, second);
  return static_cast<Value>(parts.ends() +
                            PairSolver(letters, options, budget).find_cut(parts).length());
}

Word longest_common_word(Sequence first, Sequence second, std::size_t letters, Budget& budget,
                         const PairOptions& options) {
  return PairSolver(letters, options, budget).solve({first, second}, std::nullopt);
}

}  // namespace lcsdd::internal
