#include <lcsdd/bounds/kernels/row_kernels.hpp>

#include <algorithm>
#include <array>
#include <bit>

// Highway includes this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lcsdd/bounds/kernels/row_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace lcsdd::internal::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

/// Two row blocks at a time, and one for what is left.
template <class Cell>
using Double = hn::CappedTag<Cell, 2 * row_block>;
template <class Cell>
using Single = hn::CappedTag<Cell, row_block>;

template <class Tag, class Cell>
HWY_INLINE bool vector_covers(Tag tag, const Cell* a, const Cell* b) {
  const auto low = hn::LoadU(tag, a);
  return hn::AllTrue(tag, hn::Eq(hn::Min(low, hn::LoadU(tag, b)), low));
}

template <class Cell>
bool covers(const Cell* a, const Cell* b, std::size_t cells) {
  std::size_t at = 0;
  for (const Double<Cell> tag; at + hn::Lanes(tag) <= cells; at += hn::Lanes(tag)) {
    if (!vector_covers(tag, a + at, b + at)) return false;
  }
  for (const Single<Cell> tag; at < cells; at += hn::Lanes(tag)) {
    if (!vector_covers(tag, a + at, b + at)) return false;
  }
  return true;
}

/// Most rows fail in their first vector.
template <class Tag, class Cell>
HWY_INLINE std::size_t scan_rows(Tag tag, const Cell* rows, std::size_t count, const Cell* state,
                                 std::size_t cells) {
  for (std::size_t row = 0; row < count; ++row, rows += cells) {
    if (HWY_UNLIKELY(vector_covers(tag, rows, state)) && covers(rows, state, cells)) return row;
  }
  return count;
}

template <class Cell>
std::size_t first_cover(const Cell* rows, std::size_t count, const Cell* state, std::size_t cells) {
  return cells == row_block ? scan_rows(Single<Cell>(), rows, count, state, cells)
                            : scan_rows(Double<Cell>(), rows, count, state, cells);
}

template <class Tag, class Cell>
HWY_INLINE void vector_merge(Tag tag, Cell* into, const Cell* from) {
  hn::StoreU(hn::Min(hn::LoadU(tag, into), hn::LoadU(tag, from)), tag, into);
}

template <class Cell>
void merge(Cell* into, const Cell* from, std::size_t cells) {
  std::size_t at = 0;
  for (const Double<Cell> tag; at + hn::Lanes(tag) <= cells; at += hn::Lanes(tag)) {
    vector_merge(tag, into + at, from + at);
  }
  for (const Single<Cell> tag; at < cells; at += hn::Lanes(tag)) {
    vector_merge(tag, into + at, from + at);
  }
}

/// A few rows at a time, so that they are read in order and the corners stay in registers.
template <class Cell>
void widen(Cell* low, Cell* high, const Cell* rows, std::size_t count, std::size_t cells) {
  constexpr std::size_t group = 16;
  const Single<Cell> tag;
  for (std::size_t first = 0; first < count; first += group) {
    for (std::size_t at = 0; at < cells; at += hn::Lanes(tag)) {
      auto least = hn::LoadU(tag, low + at);
      auto most = hn::LoadU(tag, high + at);
      for (std::size_t row = first; row < std::min(count, first + group); ++row) {
        const auto values = hn::LoadU(tag, rows + row * cells + at);
        least = hn::Min(least, values);
        most = hn::Max(most, values);
      }
      hn::StoreU(least, tag, low + at);
      hn::StoreU(most, tag, high + at);
    }
  }
}

/// The count bound of the letters in one vector, from `letter` on.
template <class Tag, class Cell>
HWY_INLINE Value vector_counts(Tag tag, std::span<const Cell* const> counts, std::size_t cells,
                               const Cell* state, std::size_t letter) {
  auto least = hn::Set(tag, nowhere<Cell>);
  for (std::size_t string = 0; string < counts.size(); ++string) {
    least = hn::Min(least, hn::LoadU(tag, counts[string] + state[string] * cells + letter));
  }
  std::array<Cell, 2 * row_block> lanes{};
  hn::StoreU(least, tag, lanes.data());
  Value sum = 0;
  for (const Cell count : lanes) sum += static_cast<Value>(count);
  return sum;
}

template <class Cell>
Value count_bound(std::span<const Cell* const> counts, std::size_t cells, const Cell* state) {
  Value sum = 0;
  std::size_t at = 0;
  for (const Double<Cell> tag; at + hn::Lanes(tag) <= cells; at += hn::Lanes(tag)) {
    sum += vector_counts(tag, counts, cells, state, at);
  }
  for (const Single<Cell> tag; at < cells; at += hn::Lanes(tag)) {
    sum += vector_counts(tag, counts, cells, state, at);
  }
  return sum;
}

// These lookups are scalar. They are here so that they compile to the processor's popcount.

template <class Cell>
HWY_FLATTEN Value pair_bound(std::span<const PairView> pairs, const Cell* state) {
  Value least = unbounded;
  for (const PairView& pair : pairs) {
    least = std::min(least, pair.at(state[pair.first_cell], state[pair.second_cell]));
  }
  return least;
}

template <class Cell>
HWY_FLATTEN Value span_bound(std::span<const PairView> pairs, const Cell* begins,
                             const Cell* ends) {
  Value least = unbounded;
  for (const PairView& pair : pairs) {
    least = std::min(least, pair.at(begins[pair.first_cell], begins[pair.second_cell]) -
                                pair.at(ends[pair.first_cell], ends[pair.second_cell]));
  }
  return least;
}

template <class Cell>
HWY_FLATTEN float pair_score(std::span<const PairView> pairs, const float* scores,
                             const Cell* state) {
  float sum = 0;
  for (const PairView& pair : pairs) {
    sum += scores[pair.at(state[pair.first_cell], state[pair.second_cell])];
  }
  return sum;
}

HWY_FLATTEN void pair_table_row(std::uint64_t* flat, const std::uint64_t* matches,
                                std::size_t words, PairBlock* row) {
  std::uint32_t before = 0;
  bool carry = false;
  for (std::size_t word = 0; word < words; ++word) {
    const std::uint64_t old = flat[word];
    const std::uint64_t partial = old + (old & matches[word]);
    const std::uint64_t sum = partial + (carry ? 1 : 0);
    carry = partial < old || sum < partial;
    flat[word] = sum | (old & ~matches[word]);
    for (const int shift : {0, 32}) {
      const auto steps = static_cast<std::uint32_t>(~flat[word] >> shift);
      *row++ = {.steps = steps, .before = before};
      before += std::popcount(steps);
    }
  }
}

/// Vectors have no carry flag, so the top bit of each word catches the carry.
void advance_lanes(std::uint64_t* flat, const std::uint64_t* matches, std::size_t words,
                   std::span<const Symbol> text, std::uint64_t* carries) {
  const hn::CappedTag<std::uint64_t, lcs_lanes> tag;
  const auto used_bits = hn::Set(tag, all_flat);
  for (const Symbol symbol : text) {
    const std::uint64_t* row = matches + symbol * words * lcs_lanes;
    for (std::size_t lane = 0; lane < lcs_lanes; lane += hn::Lanes(tag)) {
      auto carry = carries == nullptr ? hn::Zero(tag) : hn::LoadU(tag, carries + lane);
      for (std::size_t at = lane; at < words * lcs_lanes; at += lcs_lanes) {
        const auto old = hn::LoadU(tag, flat + at);
        const auto match = hn::LoadU(tag, row + at);
        const auto sum = hn::Add(hn::Add(old, hn::And(old, match)), carry);
        carry = hn::ShiftRight<lane_bits>(sum);
        hn::StoreU(hn::Or(hn::And(sum, used_bits), hn::AndNot(match, old)), tag, flat + at);
      }
      if (carries != nullptr) hn::StoreU(carry, tag, carries + lane);
    }
    if (carries != nullptr) carries += lcs_lanes;
  }
}

/// The carry out of a lane depends on that into it only if its words pass every carry on. So its
/// last word nearly always tells, and then the lanes can go side by side.
void advance_row(std::uint64_t* flat, const std::uint64_t* matches, std::size_t words,
                 std::span<const Symbol> text) {
  for (const Symbol& symbol : text) {
    const std::uint64_t* row = matches + symbol * words * lcs_lanes;
    std::array<std::uint64_t, lcs_lanes> carries{};
    for (std::size_t lane = 0; lane + 1 < lcs_lanes; ++lane) {
      std::uint64_t sum = all_flat;
      for (std::size_t word = words; sum == all_flat && word-- > 0;) {
        const std::size_t at = word * lcs_lanes + lane;
        sum = flat[at] + (flat[at] & row[at]);
      }
      carries[lane + 1] = sum == all_flat ? carries[lane] : sum >> lane_bits;
    }
    advance_lanes(flat, matches, words, {&symbol, 1}, carries.data());
  }
}

template <class Cell>
constexpr RowKernels<Cell> row_kernels{covers<Cell>,     first_cover<Cell>, merge<Cell>,
                                       widen<Cell>,      count_bound<Cell>, pair_bound<Cell>,
                                       span_bound<Cell>, pair_score<Cell>};

[[maybe_unused]] const Kernels* target_kernels() {
  static constexpr Kernels table{row_kernels<std::uint16_t>, row_kernels<std::uint32_t>,
                                 pair_table_row, advance_lanes, advance_row};
  return &table;
}

}  // namespace
}  // namespace lcsdd::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lcsdd::internal {

HWY_EXPORT(target_kernels);

const Kernels& kernels() { return *HWY_DYNAMIC_DISPATCH(target_kernels)(); }

}  // namespace lcsdd::internal
#endif
