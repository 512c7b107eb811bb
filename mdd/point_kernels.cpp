#include <lcsdd/mdd/point_kernels.hpp>

#include <algorithm>
#include <array>
#include <cstring>

// Highway includes this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lcsdd/mdd/point_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace lcsdd::internal::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using BlockTag = hn::CappedTag<Coordinate, row_block>;
using LineTag = hn::CappedTag<std::uint8_t, Grid::line_block>;

HWY_INLINE bool is_below(const Coordinate* point, const Coordinate* high, std::size_t cells) {
  const BlockTag tag;
  auto excess = hn::Zero(tag);
  for (std::size_t at = 0; at < cells; at += hn::Lanes(tag)) {
    excess =
        hn::Or(excess, hn::SaturatedSub(hn::LoadU(tag, point + at), hn::LoadU(tag, high + at)));
  }
  return hn::AllTrue(tag, hn::Eq(excess, hn::Zero(tag)));
}

bool is_point_below(const Coordinate* point, const Coordinate* high, std::size_t cells) {
  return is_below(point, high, cells);
}

/// Work on rows of `lanes` cells or a multiple. If `size` is not 0, it is that of every row.
template <std::size_t lanes, std::size_t size>
struct RowShape {
  using Tag = hn::CappedTag<Coordinate, lanes>;
  [[nodiscard]] std::size_t cells() const { return size == 0 ? any_size : size; }
  std::size_t any_size = size;
};

/// Compiles `work` for the usual rows of one and two blocks, so that these need no inner loop.
template <class Work>
HWY_INLINE auto with_shape(std::size_t cells, Work work) {
  if (cells == row_block) return work(RowShape<row_block, row_block>());
  if (cells == 2 * row_block) return work(RowShape<2 * row_block, 2 * row_block>());
  if (cells % (2 * row_block) == 0) return work(RowShape<2 * row_block, 0>{cells});
  return work(RowShape<row_block, 0>{cells});
}

void enclose(Points points, Coordinate* low, Coordinate* high) {
  with_shape(points.cells, [=](auto shape) HWY_ATTR {
    const typename decltype(shape)::Tag tag;
    for (std::size_t at = 0; at < shape.cells(); at += hn::Lanes(tag)) {
      auto least = hn::LoadU(tag, low + at);
      auto most = hn::LoadU(tag, high + at);
#pragma GCC unroll 4
      for (std::size_t point = 0; point < points.count; ++point) {
        const auto values = hn::LoadU(tag, points.data + point * shape.cells() + at);
        least = hn::Min(least, values);
        most = hn::Max(most, values);
      }
      hn::StoreU(least, tag, low + at);
      hn::StoreU(most, tag, high + at);
    }
  });
}

// The loops below have no branch on the data, which would be taken at random.

std::size_t partition(Coordinate* points, std::size_t count, std::size_t cells, std::size_t axis,
                      Coordinate pivot, NodeId* ids) {
  return with_shape(cells, [=](auto shape) HWY_ATTR {
    const typename decltype(shape)::Tag tag;
    std::size_t lower = 0;
    for (std::size_t row = 0; row < count; ++row) {
      Coordinate* const point = points + row * shape.cells();
      Coordinate* const first_higher = points + lower * shape.cells();
      if (ids) std::swap(ids[row], ids[lower]);
      lower += point[axis] <= pivot ? 1 : 0;
      for (std::size_t at = 0; at < shape.cells(); at += hn::Lanes(tag)) {
        const auto ranks = hn::LoadU(tag, point + at);
        hn::StoreU(hn::LoadU(tag, first_higher + at), tag, point + at);
        hn::StoreU(ranks, tag, first_higher + at);
      }
    }
    return lower;
  });
}

/// 1 if a vector is all zeros, and else 0.
template <class Tag>
HWY_INLINE std::size_t count_if_zero(Tag tag, hn::Vec<Tag> vector) {
  return hn::AllTrue(tag, hn::Eq(vector, hn::Zero(tag))) ? 1 : 0;
}

std::size_t copy_into_box(Points points, const Coordinate* low, const Coordinate* high,
                          Coordinate* out) {
  return with_shape(points.cells, [=](auto shape) HWY_ATTR {
    const typename decltype(shape)::Tag tag;
    const auto first_low = hn::LoadU(tag, low);
    const auto first_high = hn::LoadU(tag, high);
    const Coordinate* const end = points.data + points.count * shape.cells();
    std::size_t copied = 0;
#pragma GCC unroll 4
    for (const Coordinate* point = points.data; point != end; point += shape.cells()) {
      Coordinate* const copy = out + copied * shape.cells();
      auto values = hn::LoadU(tag, point);
      auto excess = hn::SaturatedSub(values, first_high);
      hn::StoreU(hn::SaturatedSub(values, first_low), tag, copy);
      for (std::size_t at = hn::Lanes(tag); at < shape.cells(); at += hn::Lanes(tag)) {
        values = hn::LoadU(tag, point + at);
        excess = hn::Or(excess, hn::SaturatedSub(values, hn::LoadU(tag, high + at)));
        hn::StoreU(hn::SaturatedSub(values, hn::LoadU(tag, low + at)), tag, copy + at);
      }
      copied += count_if_zero(tag, excess);
    }
    return copied;
  });
}

// A grid's byte ends as twice the lowest value among the points at or below its place, plus one if
// only own points at that very place have it. Those are the minimal ones.

HWY_INLINE std::uint32_t line_of(const Grid& grid, const Coordinate* point) {
  const hn::CappedTag<std::uint32_t, row_block> tag;
  const hn::Rebind<Coordinate, decltype(tag)> narrow;
  auto sum = hn::Zero(tag);
  for (std::size_t at = 0; at < row_block; at += hn::Lanes(tag)) {
    const auto ranks = hn::PromoteTo(tag, hn::LoadU(narrow, point + at));
    sum = hn::Add(sum, hn::Mul(ranks, hn::LoadU(tag, &grid.strides[at])));
  }
  return hn::GetLane(hn::SumOfLanes(tag, sum));
}

/// Writes each point to its byte and to the rest of its line, which saves a pass along the lines.
void mark(const Grid grid, Points points, std::uint8_t at_point, std::uint8_t* bytes) {
  constexpr std::size_t middle = Grid::max_extent + 1;
  std::array<std::uint8_t, 2 * middle> ramp{};
  std::fill_n(ramp.begin(), middle, 0xFF);
  ramp[middle] = at_point;
  const LineTag tag;
  for (const Coordinate* point = points[0]; point != points[points.count]; point += row_block) {
    std::uint8_t* line = bytes + line_of(grid, point);
    const std::uint8_t* mask = &ramp[middle - point[grid.line_axis]];
    const auto value = hn::Set(tag, static_cast<std::uint8_t>(2 * point[grid.value_axis]));
    for (std::size_t at = 0; at < grid.line_bytes; at += hn::Lanes(tag)) {
      const auto marked = hn::Or(hn::LoadU(tag, mask + at), value);
      hn::StoreU(hn::Min(hn::LoadU(tag, line + at), marked), tag, line + at);
    }
  }
}

template <class Tag>
HWY_INLINE void inherit(Tag tag, std::uint8_t* bytes, std::size_t stride) {
  const auto below = hn::And(hn::LoadU(tag, bytes - stride), hn::Set(tag, 0xFE));
  hn::StoreU(hn::Min(hn::LoadU(tag, bytes), below), tag, bytes);
}

/// Takes running minima along the first `axes` axes, depth first so that it works in the cache.
void sweep(const Grid& grid, std::size_t axes, std::uint8_t* bytes) {
  while (axes > 0 && grid.extents[axes - 1] == 1) --axes;
  if (axes == 0) return;
  const std::size_t stride = grid.strides[axes - 1];
  const std::size_t extent = grid.extents[axes - 1];
  if (stride == grid.line_bytes) {
    const LineTag tag;
    for (std::size_t at = 0; at < stride; at += hn::Lanes(tag)) {
      auto below = hn::Set(tag, 0xFF);
      for (std::uint8_t* line = bytes; line != bytes + extent * stride; line += stride) {
        const auto least = hn::Min(hn::LoadU(tag, line + at), below);
        hn::StoreU(least, tag, line + at);
        below = hn::And(least, hn::Set(tag, 0xFE));
      }
    }
    return;
  }
  for (std::uint8_t* slab = bytes; slab != bytes + extent * stride; slab += stride) {
    sweep(grid, axes - 1, slab);
    if (slab == bytes) continue;
    std::size_t at = 0;
    for (const hn::ScalableTag<std::uint8_t> tag; at + hn::Lanes(tag) <= stride;
         at += hn::Lanes(tag)) {
      inherit(tag, slab + at, stride);
    }
    for (const LineTag tag; at < stride; at += hn::Lanes(tag)) inherit(tag, slab + at, stride);
  }
}

void collect(const Grid grid, Points own, std::uint8_t* bytes, std::uint8_t* keep) {
  for (std::size_t point = 0; point < own.count; ++point) {
    const Coordinate* ranks = own.data + point * row_block;
    std::uint8_t& byte = bytes[line_of(grid, ranks) + ranks[grid.line_axis]];
    const std::uint8_t minimal = byte == 2 * ranks[grid.value_axis] + 1 ? 1 : 0;
    byte -= minimal;
    keep[point] = minimal;
  }
}

void grid_minima(const Grid& grid, Points own, Points rivals, std::uint8_t* scratch,
                 std::uint8_t* keep) {
  std::memset(scratch, 0xFF, grid.bytes);
  mark(grid, own, 1, scratch);
  mark(grid, rivals, 0, scratch);
  sweep(grid, row_block, scratch);
  collect(grid, own, scratch, keep);
}

// A sieve has, for each axis and coordinate, the set of own points at or above it. The intersection
// of a point's sets is all that it dominates.

/// @tparam words of a set.
/// @tparam fixed_axes the number of axes, or 0 for any.
template <std::size_t words, std::size_t fixed_axes>
class Sieve {
 public:
  using Set = std::array<std::uint64_t, words>;

  Sieve(std::span<const std::uint32_t> starts, const std::uint64_t* sets)
      : starts_(starts), sets_(sets) {
    for (std::size_t axis = 0; axis < fixed_axes; ++axis) bases_[axis] = base(axis);
  }

  /// Adds all that the point dominates to `struck`.
  HWY_INLINE void strike(const Coordinate* point, Set& struck) const {
    const hn::CappedTag<std::uint64_t, words> tag;
    const std::size_t axes = fixed_axes == 0 ? starts_.size() - 1 : fixed_axes;
    for (std::size_t at = 0; at < words; at += hn::Lanes(tag)) {
      auto above = hn::LoadU(tag, sets_ + point[0] * words + at);
#pragma GCC unroll 12
      for (std::size_t axis = 1; axis < axes; ++axis) {
        const std::uint64_t* const sets = fixed_axes == 0 ? base(axis) : bases_[axis];
        above = hn::And(above, hn::LoadU(tag, sets + point[axis] * words + at));
      }
      hn::StoreU(hn::Or(hn::LoadU(tag, &struck[at]), above), tag, &struck[at]);
    }
  }

  HWY_INLINE void keep_minima(Points own, Points rivals, std::uint8_t* keep) const {
    Set by_rivals{};
    for (std::size_t rival = 0; rival < rivals.count; ++rival) strike(rivals[rival], by_rivals);
    Set struck = by_rivals;
    for (std::size_t point = 0; point < own.count; ++point) {
      const std::uint64_t bit = std::uint64_t{1} << point % 64;
      if ((struck[point / 64] & bit) != 0) continue;
      strike(own[point], struck);
      struck[point / 64] &= ~bit;
    }
    for (std::size_t point = 0; point < own.count; ++point) {
      keep[point] = ~struck[point / 64] >> point % 64 & 1;
    }
  }

 private:
  [[nodiscard]] const std::uint64_t* base(std::size_t axis) const {
    return sets_ + starts_[axis] * words;
  }

  std::span<const std::uint32_t> starts_;
  const std::uint64_t* sets_;
  std::array<const std::uint64_t*, std::max<std::size_t>(1, fixed_axes)> bases_{};
};

template <std::size_t words>
void fill_sieve(std::span<const std::uint32_t> starts, Points own, std::uint64_t* scratch) {
  std::fill_n(scratch, starts.back() * words, 0);
  const hn::CappedTag<std::uint64_t, words> tag;
  for (std::size_t point = 0; point < own.count; ++point) {
    for (std::size_t axis = 0; axis + 1 < starts.size(); ++axis) {
      scratch[(starts[axis] + own[point][axis]) * words + point / 64] |= std::uint64_t{1}
                                                                         << point % 64;
    }
  }
  for (std::size_t axis = 0; axis + 1 < starts.size(); ++axis) {
    for (std::size_t at = 0; at < words; at += hn::Lanes(tag)) {
      auto above = hn::Zero(tag);
      for (std::size_t set = starts[axis + 1]; set-- > starts[axis];) {
        above = hn::Or(above, hn::LoadU(tag, scratch + set * words + at));
        hn::StoreU(above, tag, scratch + set * words + at);
      }
    }
  }
}

/// With fewer axes than these most points go into grids, and with more the registers run out.
constexpr std::size_t min_fixed_axes = 5;
constexpr std::size_t max_fixed_axes = 10;

template <std::size_t words, std::size_t axes = min_fixed_axes>
void sieve_with(std::span<const std::uint32_t> starts, Points own, Points rivals,
                std::uint64_t* scratch, std::uint8_t* keep) {
  if constexpr (axes != 0) {
    constexpr std::size_t next = axes == max_fixed_axes ? 0 : axes + 1;
    if (starts.size() != axes + 1)
      return sieve_with<words, next>(starts, own, rivals, scratch, keep);
  }
  fill_sieve<words>(starts, own, scratch);
  Sieve<words, axes>(starts, scratch).keep_minima(own, rivals, keep);
}

void sieve_minima(std::span<const std::uint32_t> starts, Points own, Points rivals,
                  std::uint64_t* scratch, std::uint8_t* keep) {
  constexpr std::size_t words = sieve_bits / 64;
  own.count <= sieve_bits / 2 ? sieve_with<words / 2>(starts, own, rivals, scratch, keep)
                              : sieve_with<words>(starts, own, rivals, scratch, keep);
}

[[maybe_unused]] const PointKernels* target_point_kernels() {
  static constexpr PointKernels table{is_point_below, enclose,     partition,
                                      copy_into_box,  grid_minima, sieve_minima};
  return &table;
}

}  // namespace
}  // namespace lcsdd::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lcsdd::internal {

HWY_EXPORT(target_point_kernels);

const PointKernels& point_kernels() { return *HWY_DYNAMIC_DISPATCH(target_point_kernels)(); }

}  // namespace lcsdd::internal
#endif
