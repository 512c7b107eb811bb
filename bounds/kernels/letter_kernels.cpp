#include <lcsdd/bounds/kernels/letter_kernels.hpp>

#include <algorithm>
#include <bit>
#include <cstring>

// Highway includes this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lcsdd/bounds/kernels/letter_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace lcsdd::internal::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

/// For a vector of at most 64 lanes.
template <class Tag>
HWY_INLINE std::uint64_t bits_of(Tag tag, hn::Mask<Tag> mask) {
  std::uint64_t bits = 0;
  hn::StoreMaskBits(tag, mask, reinterpret_cast<std::uint8_t*>(&bits));
  return bits;
}

/// @tparam fixed_strings their number, or 0 for any.
template <std::size_t fixed_strings>
void find_overtaken(std::span<const std::uint64_t* const> skipped, std::size_t columns,
                    Points parents, std::uint64_t* overtaken) {
  constexpr std::size_t max_fixed_strings = 7;
  if constexpr (fixed_strings != 0) {
    constexpr std::size_t next = fixed_strings == max_fixed_strings ? 0 : fixed_strings + 1;
    if (skipped.size() != fixed_strings)
      return find_overtaken<next>(skipped, columns, parents, overtaken);
  }
  const std::size_t strings = fixed_strings == 0 ? skipped.size() : fixed_strings;
  const hn::CappedTag<std::uint64_t, skipped_block> tag;
  for (const Coordinate* parent = parents.data; parent != parents[parents.count];
       parent += parents.cells) {
    for (std::size_t first = 0; first < columns; first += 64) {
      std::uint64_t word = 0;
      for (std::size_t at = std::min(columns, first + 64); at > first;) {
        at -= hn::Lanes(tag);
        auto in_all = hn::LoadU(tag, skipped[0] + parent[0] * columns + at);
        for (std::size_t string = 1; string < strings; ++string) {
          in_all = hn::And(in_all, hn::LoadU(tag, skipped[string] + parent[string] * columns + at));
        }
        word = word << hn::Lanes(tag) | bits_of(tag, hn::Eq(in_all, hn::Zero(tag)));
      }
      *overtaken++ = ~word;
    }
  }
}

/// It finds a run of places first, so that no load has to wait for the address of a store.
template <std::size_t strings>
HWY_NOINLINE void mark_children(const ChildGrid& grid, Points parents,
                                const std::uint64_t* overtaken, std::size_t words,
                                std::size_t bit) {
  constexpr std::size_t run = 512;
  std::array<const ChildGrid::Entry*, strings> entries{};
  for (std::size_t axis = 0; axis < strings; ++axis) {
    entries[grid.axes[axis].cell] = grid.axes[axis].entries;
  }
  std::uint8_t* const values = grid.values;
  const std::size_t bytes = grid.bytes;
  std::array<ChildGrid::Entry, run> sums;
  for (std::size_t first = 0; first < parents.count; first += run) {
    const std::size_t count = std::min(run, parents.count - first);
    const Coordinate* parent = parents[first];
#pragma GCC unroll 2
    for (std::size_t at = 0; at < count; ++at, parent += row_block, overtaken += words) {
      ChildGrid::Entry sum = (*overtaken >> bit & 1) ^ 1;
      for (std::size_t cell = 0; cell < strings; ++cell) sum += entries[cell][parent[cell]];
      sums[at] = sum;
    }
#pragma GCC unroll 4
    for (std::size_t at = 0; at < count; ++at) {
      std::uint8_t& least = values[std::min<std::size_t>(sums[at] / ChildGrid::place_unit, bytes)];
      least = std::min(least, static_cast<std::uint8_t>(sums[at]));
    }
  }
}

/// Turns each byte into the least value at or below its place, line by line. A child is minimal if
/// it has a lower rank than what its byte inherits.
template <std::size_t strings>
class ChildSweep {
 public:
  ChildSweep(const ChildGrid& grid, Coordinate* minimal) : grid_(grid), minimal_(minimal) {
    std::fill_n(ramp_.begin(), block, ChildGrid::empty);
  }

  std::size_t run() {
    std::memset(grid_.values + grid_.bytes, ChildGrid::empty, grid_.line_bytes);
    sweep<strings - 1>(grid_.values);
    return count_;
  }

 private:
  using Tag = hn::CappedTag<std::uint8_t, ChildGrid::line_block>;
  static constexpr std::size_t block = ChildGrid::line_block;

  template <std::size_t axis>
  HWY_INLINE void sweep(std::uint8_t* slab) {
    if constexpr (axis == 1) {
      sweep_line(slab);
    } else {
      const ChildGrid::Axis& along = grid_.axes[axis];
      for (std::uint32_t rank = 0; rank < along.ranks; ++rank, slab += along.stride) {
        child_[along.cell] = static_cast<Coordinate>(along.low + rank);
        behind_[axis] = rank == 0 ? 0 : along.stride;
        sweep<axis - 1>(slab);
      }
    }
  }

  HWY_INLINE void sweep_line(std::uint8_t* line) {
    const Tag tag;
    const std::uint8_t* const none = grid_.values + grid_.bytes;
    std::array<const std::uint8_t*, strings> below{};
    for (std::size_t axis = 2; axis < strings; ++axis) {
      below[axis] = behind_[axis] == 0 ? none : line - behind_[axis];
    }
    std::uint8_t before = ChildGrid::empty;
    for (std::size_t at = 0, end = grid_.line_bytes; at < end; at += hn::Lanes(tag)) {
      auto least = hn::Set(tag, before);
      for (std::size_t axis = 2; axis < strings; ++axis) {
        least = hn::Min(least, hn::LoadU(tag, below[axis] + at));
      }
      const auto own = hn::LoadU(tag, line + at);
      const auto lower = [&]() HWY_ATTR {
        const auto gain = hn::SaturatedSub(least, hn::Or(own, hn::Set(tag, 1)));
        return bits_of(tag, hn::Not(hn::Eq(gain, hn::Zero(tag))));
      };
      for (std::uint64_t lanes = lower(); lanes != 0; lanes = lower()) {
        const auto lane = static_cast<std::size_t>(std::countr_zero(lanes));
        before = line[at + lane];
        add_child(at + lane, before);
        least = hn::Min(least, hn::Or(hn::Set(tag, before), hn::LoadU(tag, &ramp_[block - lane])));
      }
      hn::StoreU(least, tag, line + at);
    }
  }

  HWY_INLINE void add_child(std::size_t along_line, std::uint8_t value) {
    Coordinate* const row = minimal_ + count_++ * row_block;
    copy_point(child_.data(), row_block, row);
    row[grid_.axes[1].cell] = static_cast<Coordinate>(grid_.axes[1].low + along_line);
    row[grid_.axes[0].cell] = static_cast<Coordinate>(grid_.axes[0].low + value / 2);
    row[0] = static_cast<Coordinate>(2 * row[0] + value % 2);
  }

  const ChildGrid grid_;
  Coordinate* minimal_;
  std::size_t count_ = 0;
  std::array<Coordinate, row_block> child_{};
  /// How far back the line of the next lower rank is on each axis, or 0 if there is none.
  std::array<std::size_t, strings> behind_{};
  std::array<std::uint8_t, 2 * block> ramp_{};
};

template <std::size_t strings>
std::size_t minimal_children(const ChildGrid& grid, Points parents, const std::uint64_t* overtaken,
                             std::size_t words, std::size_t bit, Coordinate* minimal) {
  if constexpr (strings < ChildGrid::max_strings) {
    if (grid.strings != strings) {
      return minimal_children<strings + 1>(grid, parents, overtaken, words, bit, minimal);
    }
  }
  std::memset(grid.values, ChildGrid::empty, grid.bytes + grid.line_bytes);
  mark_children<strings>(grid, parents, overtaken, words, bit);
  return ChildSweep<strings>(grid, minimal).run();
}

[[maybe_unused]] const LetterKernels* target_letter_kernels() {
  static constexpr LetterKernels table{find_overtaken<3>, minimal_children<2>};
  return &table;
}

}  // namespace
}  // namespace lcsdd::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lcsdd::internal {

HWY_EXPORT(target_letter_kernels);

const LetterKernels& letter_kernels() { return *HWY_DYNAMIC_DISPATCH(target_letter_kernels)(); }

}  // namespace lcsdd::internal
#endif
