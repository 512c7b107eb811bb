#include <lcsdd/bounds/kernels/guide_kernels.hpp>

#include <array>

// Highway includes this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lcsdd/bounds/kernels/guide_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// This one must come last.
#include <hwy/contrib/math/math-inl.h>

HWY_BEFORE_NAMESPACE();
namespace lcsdd::internal::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using BlockTag = hn::CappedTag<float, row_block>;

template <class Tag>
HWY_INLINE auto load(Tag tag, const FloatRows& rows, std::size_t string, std::size_t column) {
  return hn::LoadU(tag, rows.table + rows.rows[string] * rows.stride + column);
}

/// Four rows at a time, so that the additions need not wait for each other.
template <class Tag>
HWY_INLINE auto sum_down(Tag tag, const FloatRows& rows, std::size_t column) {
  auto sum = hn::Zero(tag);
  std::size_t at = 0;
  for (; at + 4 <= rows.rows.size(); at += 4) {
    const auto upper = hn::Add(load(tag, rows, at, column), load(tag, rows, at + 1, column));
    const auto lower = hn::Add(load(tag, rows, at + 2, column), load(tag, rows, at + 3, column));
    sum = hn::Add(sum, hn::Add(upper, lower));
  }
  for (; at < rows.rows.size(); ++at) sum = hn::Add(sum, load(tag, rows, at, column));
  return sum;
}

void sum_columns(FloatRows rows, std::size_t columns, float* sums) {
  const BlockTag tag;
  for (std::size_t column = 0; column < columns; column += hn::Lanes(tag)) {
    hn::StoreU(sum_down(tag, rows, column), tag, sums + column);
  }
}

void add_least(FloatRows rows, std::size_t columns, float weight, float* sums) {
  const BlockTag tag;
  for (std::size_t column = 0; column < columns; column += hn::Lanes(tag)) {
    auto least = load(tag, rows, 0, column);
    for (std::size_t at = 1; at < rows.rows.size(); ++at) {
      least = hn::Min(least, load(tag, rows, at, column));
    }
    const auto sum = hn::MulAdd(least, hn::Set(tag, weight), hn::LoadU(tag, sums + column));
    hn::StoreU(sum, tag, sums + column);
  }
}

/// Exact between the limits, which keep the results finite and normal.
template <class Tag, class Vector>
HWY_INLINE Vector bounded_exp(Tag tag, Vector power) {
  return hn::Exp(tag, hn::Min(hn::Max(power, hn::Set(tag, -40.0F)), hn::Set(tag, 40.0F)));
}

ChanceSum sum_chances(FloatRows rows, std::size_t first, float log_words) {
  const hn::CappedTag<float, chance_block> tag;
  std::array<float, chance_block> terms{};
  auto sum = hn::Zero(tag);
  for (std::size_t column = 0; column < chance_block; column += hn::Lanes(tag)) {
    const auto lengths = hn::Iota(tag, static_cast<float>(first + column));
    const auto log_chance = sum_down(tag, rows, first + column);
    auto term = bounded_exp(tag, hn::MulAdd(lengths, hn::Set(tag, log_words), log_chance));
    if (log_words != 0) {
      // (1 - p)^words is exp(-p * words), unless p is large and the words are few.
      if (first < chance_block) {
        const auto chance = hn::Min(bounded_exp(tag, log_chance), hn::Set(tag, 1 - 1e-6F));
        term = hn::Mul(term, hn::Div(hn::Log1p(tag, hn::Neg(chance)), hn::Neg(chance)));
      }
      term = hn::Sub(hn::Set(tag, 1.0F), bounded_exp(tag, hn::Neg(term)));
    }
    hn::StoreU(term, tag, &terms[column]);
    sum = hn::Add(sum, term);
  }
  return {hn::GetLane(hn::SumOfLanes(tag, sum)), terms.front(), terms.back()};
}

float geometric_score(FloatRows log_counts, std::size_t columns) {
  const BlockTag tag;
  const auto share = hn::Set(tag, 1 / static_cast<float>(log_counts.rows.size()));
  auto weighted = hn::Zero(tag);
  auto weights = hn::Zero(tag);
  for (std::size_t column = 0; column < columns; column += hn::Lanes(tag)) {
    // Taking offsets from the first string avoids cancellation in the variance.
    const auto origin = load(tag, log_counts, 0, column);
    auto least = hn::Zero(tag);
    auto sum = least;
    auto squares = least;
    for (std::size_t at = 1; at < log_counts.rows.size(); ++at) {
      const auto offset = hn::Sub(load(tag, log_counts, at, column), origin);
      least = hn::Min(least, offset);
      sum = hn::Add(sum, offset);
      squares = hn::MulAdd(offset, offset, squares);
    }
    const auto mean = hn::Mul(sum, share);
    const auto variance =
        hn::Max(hn::NegMulAdd(mean, mean, hn::Mul(squares, share)), hn::Zero(tag));
    const auto weight = bounded_exp(tag, hn::Add(origin, least));
    const auto score = bounded_exp(tag, hn::Sub(hn::Add(origin, mean), hn::Sqrt(variance)));
    weighted = hn::MulAdd(weight, score, weighted);
    weights = hn::Add(weights, weight);
  }
  const float total = hn::GetLane(hn::SumOfLanes(tag, weights));
  return total < 0.5F ? 0 : hn::GetLane(hn::SumOfLanes(tag, weighted)) / total;
}

void align_diagonal(const Diagonal& diagonal) {
  const auto [cells, first, second, from_both, from_first, from_second, scores, steps] = diagonal;
  const hn::CappedTag<std::int32_t, row_block> tag;
  const hn::Rebind<Symbol, decltype(tag)> symbols;
  const hn::Rebind<std::uint8_t, decltype(tag)> bytes;
  const auto gap = hn::Set(tag, gap_score);
  for (std::size_t at = 0; at < cells; at += hn::Lanes(tag)) {
    const auto same = hn::Eq(hn::LoadU(symbols, first + at), hn::LoadU(symbols, second + at));
    const auto pair = hn::IfThenElse(hn::RebindMask(tag, same), hn::Set(tag, match_score),
                                     hn::Set(tag, mismatch_score));
    const auto by_both = hn::Add(hn::LoadU(tag, from_both + at), pair);
    const auto by_first = hn::Add(hn::LoadU(tag, from_first + at), gap);
    const auto best =
        hn::Max(hn::Max(by_both, by_first), hn::Add(hn::LoadU(tag, from_second + at), gap));
    const auto gapped = hn::IfThenElse(hn::Eq(best, by_first), hn::Set(tag, 1), hn::Set(tag, 2));
    hn::StoreU(best, tag, scores + at);
    hn::StoreU(hn::DemoteTo(bytes, hn::IfThenZeroElse(hn::Eq(best, by_both), gapped)), bytes,
               reinterpret_cast<std::uint8_t*>(steps) + at);
  }
}

[[maybe_unused]] const GuideKernels* target_guide_kernels() {
  static constexpr GuideKernels table{sum_columns, add_least, sum_chances, geometric_score,
                                      align_diagonal};
  return &table;
}

}  // namespace
}  // namespace lcsdd::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lcsdd::internal {

HWY_EXPORT(target_guide_kernels);

const GuideKernels& guide_kernels() { return *HWY_DYNAMIC_DISPATCH(target_guide_kernels)(); }

}  // namespace lcsdd::internal
#endif
