#include <lcsdd/bounds/kernels/limit_kernels.hpp>

#include <algorithm>
#include <bit>
#include <cstring>
#include <type_traits>

// Highway includes this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lcsdd/bounds/kernels/limit_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace lcsdd::internal::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using LimitLineTag = hn::CappedTag<std::uint8_t, LimitGrid::line_block>;
using ColumnTag = hn::CappedTag<Coordinate, Batch::block>;

/// Compiles `work` for each number of strings.
template <std::size_t strings = 2, class Work>
HWY_INLINE auto with_strings(const LimitGrid& grid, Work work) {
  if constexpr (strings < max_table_strings) {
    if (grid.strings != strings) return with_strings<strings + 1>(grid, work);
  }
  return work(std::integral_constant<std::size_t, strings>());
}

/// Writes each corner to its byte and to those before it on its line.
template <std::size_t strings>
void mark_corners(const LimitGrid grid, const CornerView corners) {
  constexpr int block = LimitGrid::line_block;
  std::array<std::uint8_t, 2 * LimitGrid::line_block> ramp{};
  std::fill_n(ramp.begin(), block, 0xFF);
  const LimitLineTag tag;
  for (std::size_t corner = 0; corner < corners.count; ++corner) {
    std::array<std::uint32_t, strings> steps;
    bool is_below_box = false;
    for (std::size_t at = 0; at < strings; ++at) {
      const LimitGrid::Axis& axis = grid.axes[at];
      const int rank = corners.rank(corner, axis.place, strings);
      is_below_box |= rank < axis.low;
      steps[at] = axis.step(std::min(rank, axis.high));
    }
    if (is_below_box) continue;
    std::uint8_t* line = grid.limits;
    for (std::size_t at = 2; at < strings; ++at) line += steps[at] * grid.axes[at].stride;
    const auto limit = hn::Set(tag, static_cast<std::uint8_t>(steps[0] + 1));
    for (std::size_t at = 0; at < grid.line_bytes; at += hn::Lanes(tag)) {
      const int covered = std::clamp(static_cast<int>(steps[1] + 1 - at), 0, block);
      const auto marked = hn::And(limit, hn::LoadU(tag, &ramp[block - covered]));
      hn::StoreU(hn::Max(hn::LoadU(tag, line + at), marked), tag, line + at);
    }
  }
}

template <class Tag>
HWY_INLINE std::size_t raise_to(Tag tag, std::uint8_t* slab, std::size_t at, std::size_t stride) {
  for (; at + hn::Lanes(tag) <= stride; at += hn::Lanes(tag)) {
    const auto after = hn::LoadU(tag, slab + stride + at);
    hn::StoreU(hn::Max(hn::LoadU(tag, slab + at), after), tag, slab + at);
  }
  return at;
}

/// Raises each byte to those after it on this axis and the lower ones, but for the lines' axis. It
/// goes depth first, so that it works in the cache.
void spread(const LimitGrid& grid, std::size_t axis, std::uint8_t* limits) {
  const std::size_t stride = grid.axes[axis].stride;
  const std::size_t last = grid.axes[axis].steps() - 1;
  if (axis > 2) spread(grid, axis - 1, limits + last * stride);
  for (std::size_t step = last; step-- > 0;) {
    std::uint8_t* const slab = limits + step * stride;
    if (axis > 2) spread(grid, axis - 1, slab);
    const std::size_t done =
        axis > 2 ? raise_to(hn::ScalableTag<std::uint8_t>(), slab, 0, stride) : 0;
    raise_to(LimitLineTag(), slab, done, stride);
  }
}

void draw(const LimitGrid& grid, const CornerView& corners) {
  std::memset(grid.limits, 0, grid.bytes);
  with_strings(grid, [&](auto strings) HWY_ATTR { mark_corners<strings>(grid, corners); });
  if (grid.strings > 2) spread(grid, grid.strings - 1, grid.limits);
}

void enter(const Batch& batch, std::size_t column, Coordinate low, Coordinate high) {
  const ColumnTag tag;
  Coordinate* const ranks = batch.column(column);
  Coordinate* const ids = batch.ids();
  for (std::size_t at = 0, count = batch.count; at < count; at += hn::Lanes(tag)) {
    const auto rank = hn::LoadU(tag, ranks + at);
    const auto within = hn::Min(rank, hn::Set(tag, high));
    const auto failed = hn::VecFromMask(tag, hn::Not(hn::Eq(rank, within)));
    hn::StoreU(hn::Sub(within, hn::Set(tag, low)), tag, ranks + at);
    hn::StoreU(hn::Or(hn::LoadU(tag, ids + at), failed), tag, ids + at);
  }
}

/// The ids from `count` to the end of its block count as failed.
HWY_INLINE void fail_the_rest(const Batch& batch) {
  const ColumnTag tag;
  const std::size_t first = batch.count / hn::Lanes(tag) * hn::Lanes(tag);
  if (first == batch.count) return;
  Coordinate* const ids = batch.ids() + first;
  hn::StoreU(hn::IfThenElse(hn::FirstN(tag, batch.count - first), hn::LoadU(tag, ids),
                            hn::Set(tag, nowhere<Coordinate>)),
             tag, ids);
}

/// Finds the places with vectors, and reads them one by one: gathers are slow on most processors.
template <std::size_t strings>
HWY_INLINE void read_limits(const LimitGrid& grid, const Batch& batch, Coordinate* limits) {
  const hn::CappedTag<std::uint32_t, Batch::block> tag;
  const hn::Rebind<Coordinate, decltype(tag)> narrow;
  const PerTableString<LimitGrid::Axis> axes = grid.axes;
  const Batch points = batch;
  HWY_ALIGN std::array<std::uint32_t, Batch::max_count> places;
  for (std::size_t at = 0; at < points.count; at += hn::Lanes(tag)) {
    const auto step = [&](const LimitGrid::Axis& axis) HWY_ATTR {
      const auto rank = hn::PromoteTo(tag, hn::LoadU(narrow, points.column(axis.column) + at));
      return hn::ShiftRightSame(rank, axis.shift);
    };
    auto place = step(axes[1]);
    for (std::size_t axis = 2; axis < strings; ++axis) {
      place = hn::Add(place, hn::Mul(step(axes[axis]), hn::Set(tag, axes[axis].stride)));
    }
    hn::Store(place, tag, &places[at]);
  }
  const std::uint8_t* const bytes = grid.limits;
#pragma GCC unroll 8
  for (std::size_t at = 0; at < points.count; ++at) limits[at] = bytes[places[at]];
}

std::size_t test(const LimitGrid& grid, const Batch& batch) {
  const ColumnTag tag;
  HWY_ALIGN std::array<Coordinate, Batch::max_count + Batch::block> limits;
  // A limit of 0 fails whatever lies beyond the last point.
  hn::StoreU(hn::Zero(tag), tag, &limits[batch.count]);
  with_strings(grid,
               [&](auto strings) HWY_ATTR { read_limits<strings>(grid, batch, limits.data()); });

  const Coordinate* const ranks = batch.column(grid.axes[0].column);
  Coordinate* const ids = batch.ids();
  const int shift = grid.axes[0].shift;
  std::size_t failed = 0;
  std::size_t at = 0;
  for (const std::size_t count = batch.count; at < count; at += hn::Lanes(tag)) {
    const auto step = hn::ShiftRightSame(hn::LoadU(tag, ranks + at), shift);
    const auto room = hn::SaturatedSub(hn::Load(tag, &limits[at]), step);
    const auto id =
        hn::Or(hn::LoadU(tag, ids + at), hn::VecFromMask(tag, hn::Eq(room, hn::Zero(tag))));
    hn::StoreU(id, tag, ids + at);
    failed += hn::CountTrue(tag, hn::Eq(id, hn::Set(tag, nowhere<Coordinate>)));
  }
  return at - failed;
}

/// Wider vectors of 16-bit lanes cannot be shuffled at one go.
constexpr std::size_t shuffled_lanes = 8;
using Shuffle = std::array<Coordinate, shuffled_lanes>;

/// For each mask, the bytes of the lanes that are not in it. Highway's own `Compress` copies such a
/// table in each call.
constexpr auto shuffles = [] {
  std::array<Shuffle, 1 << shuffled_lanes> table{};
  for (std::size_t mask = 0; mask < table.size(); ++mask) {
    for (std::size_t lane = 0, kept = 0; lane < shuffled_lanes; ++lane) {
      if ((mask >> lane & 1) == 0)
        table[mask][kept++] = static_cast<Coordinate>(0x100 + 0x202 * lane);
    }
  }
  return table;
}();

std::size_t compact(const Batch& batch) {
  fail_the_rest(batch);
  const hn::CappedTag<Coordinate, shuffled_lanes> tag;
  const auto absent_lanes = static_cast<std::uint8_t>(0xFF << hn::Lanes(tag));
  const Batch points = batch;
  std::size_t kept = 0;
  for (std::size_t at = 0; at < points.count; at += hn::Lanes(tag)) {
    const auto failed =
        hn::Eq(hn::LoadU(tag, points.ids() + at), hn::Set(tag, nowhere<Coordinate>));
    std::array<std::uint8_t, 8> mask{};
    hn::StoreMaskBits(tag, failed, mask.data());
    const auto shuffle = hn::LoadU(tag, shuffles[mask[0] | absent_lanes].data());
    for (Coordinate* column = points.data; column <= points.ids(); column += points.stride) {
      hn::StoreU(hn::TableLookupBytes(hn::LoadU(tag, column + at), shuffle), tag, column + kept);
    }
    kept += hn::Lanes(tag) - std::popcount(mask[0]);
  }
  return kept;
}

[[maybe_unused]] const LimitKernels* target_limit_kernels() {
  static constexpr LimitKernels table{draw, enter, test, compact};
  return &table;
}

}  // namespace
}  // namespace lcsdd::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lcsdd::internal {

HWY_EXPORT(target_limit_kernels);

const LimitKernels& limit_kernels() { return *HWY_DYNAMIC_DISPATCH(target_limit_kernels)(); }

}  // namespace lcsdd::internal
#endif
