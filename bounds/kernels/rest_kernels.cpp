#include <lcsdd/bounds/kernels/rest_kernels.hpp>

#include <algorithm>
#include <array>

// Highway includes this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lcsdd/bounds/kernels/rest_kernels.cpp"
#include <hwy/cache_control.h>
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace lcsdd::internal::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<Rest, rest_block>;

HWY_INLINE void look_up_row(std::size_t strings, std::size_t stride, const Rest* HWY_RESTRICT table,
                            const Rest* HWY_RESTRICT from, Rest* HWY_RESTRICT to) {
#pragma GCC unroll 8
  for (std::size_t string = 0; string < strings; ++string, table += stride) {
    to[string] = table[from[string]];
  }
}

void look_up(const RestView& view, const Rest* table, const Rest* from, Rest* to) {
  look_up_row(view.strings, view.stride, table, from, to);
}

/// Two strings with short rests: each lane keeps its minimum, and the two lowest lanes win.
/// @param first_places 0, 1, 2, ..., which is slow to make.
HWY_INLINE std::array<std::uint16_t, 2> tightest(const Rest* row, std::size_t cells,
                                                 std::size_t strings, hn::Vec<Tag> first_places) {
  const Tag tag;
  auto least = hn::LoadU(tag, row);
  auto here = first_places;
  auto where = here;
  for (std::size_t at = hn::Lanes(tag); at < cells; at += hn::Lanes(tag)) {
    const auto rests = hn::LoadU(tag, row + at);
    here = hn::Add(here, hn::Set(tag, static_cast<Rest>(hn::Lanes(tag))));
    where = hn::IfThenElse(hn::Lt(rests, least), here, where);
    least = hn::Min(least, rests);
  }
  std::array<Rest, rest_block> places;
  hn::StoreU(where, tag, places.data());
  std::array<std::uint16_t, 2> found{};
  for (std::uint16_t& string : found) {
    const Rest place =
        places[hn::FindKnownFirstTrue(tag, hn::Eq(least, hn::MinOfLanes(tag, least)))];
    least = hn::Or(least, hn::VecFromMask(tag, hn::Eq(where, hn::Set(tag, place))));
    string = static_cast<std::uint16_t>(std::min<std::size_t>(place, strings - 1));
  }
  return found;
}

HWY_INLINE bool meets(const Rest* row, const Rest* needs, std::size_t cells) {
  const Tag tag;
  auto lack = hn::Zero(tag);
  for (std::size_t at = 0; at < cells; at += hn::Lanes(tag)) {
    lack = hn::Or(lack, hn::SaturatedSub(hn::LoadU(tag, needs + at), hn::LoadU(tag, row + at)));
  }
  return hn::AllTrue(tag, hn::Eq(lack, hn::Zero(tag)));
}

/// Each test is a branch-free pass over all parents, so that many cache misses overlap.
/// @tparam fixed_cells those of a row, or 0 for any.
template <std::size_t fixed_cells>
std::size_t expand(const RestView& view, const Rest* parents, std::size_t count, Rest* children,
                   BackPointer* links) {
  if constexpr (fixed_cells != 0) {
    constexpr std::size_t next = fixed_cells == 4 * rest_block ? 0 : fixed_cells + rest_block;
    if (view.cells != fixed_cells) return expand<next>(view, parents, count, children, links);
  }
  const auto [strings, letters, any_cells, stride, all_after, needs] = view;
  const std::size_t cells = fixed_cells == 0 ? any_cells : fixed_cells;
  const auto first_places = hn::Iota(Tag(), 0);
  std::array<std::array<std::uint16_t, 2>, max_rest_parents> tested;
  for (std::size_t parent = 0; parent < count; ++parent) {
    tested[parent] = tightest(parents + parent * cells, cells, strings, first_places);
  }
  std::size_t made = 0;
  std::array<std::uint32_t, max_rest_parents> ids;
  for (Symbol letter = 0; letter < letters; ++letter) {
    const Rest* after = all_after + letter * strings * stride;
    for (std::uint32_t parent = 0; parent < count; ++parent) ids[parent] = parent;
    std::size_t passed = count;
    for (const std::size_t test : {0, 1}) {
      std::array<const Rest*, max_rest_parents> rows;
      for (std::size_t at = 0; at < passed; ++at) {
        const std::size_t string = tested[ids[at]][test];
        const Rest rest = after[string * stride + parents[ids[at] * cells + string]];
        rows[at] = needs + (string * stride + rest) * cells;
        hwy::Prefetch(rows[at]);
      }
      const std::size_t waiting = passed;
      passed = 0;
      for (std::size_t at = 0; at < waiting; ++at) {
        const std::uint32_t parent = ids[passed] = ids[at];
        passed += meets(parents + parent * cells, rows[at], cells) ? 1 : 0;
      }
    }
    for (std::size_t at = 0; at < passed; ++at, ++made) {
      for (std::size_t cell = cells - rest_block; cell < cells; cell += hn::Lanes(Tag())) {
        hn::StoreU(hn::Set(Tag(), nowhere<Rest>), Tag(), children + made * cells + cell);
      }
      look_up_row(strings, stride, after, parents + ids[at] * cells, children + made * cells);
      links[made] = {ids[at], letter};
    }
  }
  return made;
}

[[maybe_unused]] const RestKernels* target_rest_kernels() {
  static constexpr RestKernels table{look_up, expand<rest_block>};
  return &table;
}

}  // namespace
}  // namespace lcsdd::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lcsdd::internal {

HWY_EXPORT(target_rest_kernels);

const RestKernels& rest_kernels() { return *HWY_DYNAMIC_DISPATCH(target_rest_kernels)(); }

}  // namespace lcsdd::internal
#endif
