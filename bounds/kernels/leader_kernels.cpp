#include <lcsdd/bounds/kernels/leader_kernels.hpp>

#include <algorithm>
#include <tuple>

// Highway includes this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "lcsdd/bounds/kernels/leader_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace lcsdd::internal::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

/// The lanes are letters, so the maximum over the strings needs no shuffle. Two parents go side by
/// side, which halves the loads of the tables' addresses.
template <std::size_t block, class Cell>
HWY_INLINE std::size_t label_blocks(const LabelTable& table, const Cell* states, std::size_t cells,
                                    NodeId first, std::size_t count, Label end,
                                    LabelledChild* HWY_RESTRICT children) {
  const hn::CappedTag<Label, block> tag;
  const std::size_t columns = block == label_block ? block : table.columns;
  std::size_t made = 0;
  const auto add = [&](const auto& highest, std::size_t parent) HWY_ATTR {
    std::array<Label, block> labels;
    hn::StoreU(highest, tag, labels.data());
    for (std::size_t lane = 0; lane < hn::Lanes(tag); ++lane) {
      children[made] = {labels[lane], static_cast<NodeId>(first + parent)};
      made += labels[lane] < end ? 1 : 0;
    }
  };
  for (std::size_t parent = 0; parent < count; parent += 2) {
    const Cell* const one = states + parent * cells;
    const Cell* const other = parent + 1 < count ? one + cells : one;
    for (std::size_t letter = 0; letter < columns; letter += hn::Lanes(tag)) {
      auto of_one = hn::Zero(tag);
      auto of_other = hn::Zero(tag);
      for (std::size_t string = 0; string < table.after.size(); ++string) {
        const Label* const after = table.after[string] + letter;
        of_one = hn::Max(of_one, hn::LoadU(tag, after + one[string] * columns));
        of_other = hn::Max(of_other, hn::LoadU(tag, after + other[string] * columns));
      }
      add(of_one, parent);
      if (other != one) add(of_other, parent + 1);
    }
  }
  return made;
}

template <class Cell>
std::size_t label_children(const LabelTable& table, const Cell* states, std::size_t cells,
                           NodeId first, std::size_t count, Label end, LabelledChild* children) {
  return table.columns == label_block
             ? label_blocks<label_block>(table, states, cells, first, count, end, children)
             : label_blocks<2 * label_block>(table, states, cells, first, count, end, children);
}

/// Work on rows of at least one vector. The last vector may overlap the one before it.
template <class Cell, std::size_t max_lanes>
struct RowVectors {
  using Tag = hn::CappedTag<Cell, max_lanes>;

  template <class Visit>
  HWY_INLINE void for_each(Visit visit) const {
    const std::size_t last = cells - hn::Lanes(Tag());
    for (std::size_t at = 0; at < last; at += hn::Lanes(Tag())) visit(at);
    visit(last);
  }

  HWY_INLINE static bool covers_at(const Cell* a, const Cell* b, std::size_t at) {
    const auto low = hn::LoadU(Tag(), a + at);
    return hn::AllTrue(Tag(), hn::Eq(hn::Min(low, hn::LoadU(Tag(), b + at)), low));
  }

  HWY_INLINE bool covers(const Cell* a, const Cell* b) const {
    const std::size_t last = cells - hn::Lanes(Tag());
    if (!covers_at(a, b, last)) return false;
    for (std::size_t at = 0; at < last; at += hn::Lanes(Tag())) {
      if (!covers_at(a, b, at)) return false;
    }
    return true;
  }

  HWY_INLINE bool any_covers(const Cell* rows, std::size_t count, const Cell* state) const {
    for (; count > 0; --count, rows += cells) {
      if (covers(rows, state)) return true;
    }
    return false;
  }

  std::size_t cells;
};

template <class Cell, class Work>
HWY_INLINE auto with_vectors(std::size_t cells, Work work) {
  return cells == row_block ? work(RowVectors<Cell, row_block>{cells})
                            : work(RowVectors<Cell, 2 * row_block>{cells});
}

/// The groups' sizes vary at random, so a loop over each would be mispredicted. One loop takes all
/// the members instead, and stores the running minimum after each.
template <class Cell>
void merge_groups(const Cell* states, std::size_t cells, const NodeId* members,
                  std::span<const NodeId> starts, Cell* merged) {
  with_vectors<Cell>(cells, [&](auto rows) HWY_ATTR {
    const typename decltype(rows)::Tag tag;
    constexpr std::size_t batch = 64;
    // All ones for a member that begins a group.
    std::array<std::uint32_t, batch> begins;
    std::size_t group = 0;
    for (std::size_t first = starts.front(); first < starts.back(); first += batch) {
      const std::size_t count = std::min<std::size_t>(batch, starts.back() - first);
      const std::size_t begun = group;
      begins.fill(0);
      for (; starts[group] < first + count; ++group) begins[starts[group] - first] = ~0U;
      const hn::Repartition<std::uint32_t, decltype(tag)> words;
      rows.for_each([&](std::size_t at) HWY_ATTR {
        const Cell* const from = states + at;
        Cell* const into = merged + at;
        const NodeId* const ids = members + first;
        const std::size_t stride = rows.cells;
        std::size_t row = (begun - 1) * stride;
        auto least = begins[0] != 0 ? hn::Zero(tag) : hn::LoadU(tag, into + row);
        for (std::size_t member = 0, end = count; member < end; ++member) {
          row += begins[member] & stride;
          least = hn::Or(least, hn::BitCast(tag, hn::Set(words, begins[member])));
          least = hn::Min(least, hn::LoadU(tag, from + ids[member] * stride));
          hn::StoreU(least, tag, into + row);
        }
      });
    }
  });
}

/// Successive states of a leader are alike, so the family that completed the last is tried first.
template <class Vectors, class Cell>
HWY_INLINE bool can_complete(Vectors rows, const CompletionLayer<Cell>& layer, const Cell* rests,
                             std::size_t& hint) {
  const auto completes = [&](const Family& family) HWY_ATTR {
    // If the rest is too short for `base`, the distance wraps around and the last row fails.
    const std::uint32_t bucket = bucket_of(rests[family.leader] - family.base, layer.bits);
    const std::size_t row = family.first + std::min(bucket, family.count - 1);
    return rows.covers(layer.rows + row * rows.cells, rests);
  };
  if (!layer.families.empty() && completes(layer.families[hint])) return true;
  for (std::size_t family = 0; family < layer.families.size(); ++family) {
    if (!completes(layer.families[family])) continue;
    hint = family;
    return true;
  }
  return rows.any_covers(layer.rows + rows.cells, layer.singles, rests);
}

template <class Cell>
std::size_t prune(PruningRules<Cell> rules, const Cell* states,
                  std::span<const std::uint32_t> leaders, std::size_t spared,
                  LeaderMemory<Cell>* memory, Cell* scratch, NodeId* kept) {
  return with_vectors<Cell>(rules.cells, [=](auto rows) HWY_ATTR {
    using Tag = typename decltype(rows)::Tag;
    std::size_t count = 0;
    for (std::size_t node = 0; node < leaders.size(); ++node) {
      const Cell* const state = states + node * rows.cells;
      auto& [last_kept, family] = memory[leaders[node]];
      if (!rows.covers(state, rules.limits)) continue;
      if (node >= spared && rules.best_count > 0 && rows.covers(rules.best, state) &&
          rows.any_covers(rules.best + rows.cells, rules.best_count, state)) {
        continue;
      }
      bool is_covered = false;
      for (const Cell* other : last_kept)
        is_covered = is_covered || (other && rows.covers(other, state));
      if (is_covered) continue;
      if (rules.completions.rows != nullptr) {
        rows.for_each([&](std::size_t at) HWY_ATTR {
          const auto rest =
              hn::Sub(hn::LoadU(Tag(), rules.lengths + at), hn::LoadU(Tag(), state + at));
          hn::StoreU(rest, Tag(), scratch + at);
        });
        if (!can_complete(rows, rules.completions, scratch, family)) continue;
      }
      if (rules.looks_back) last_kept = {state, last_kept[0], last_kept[1], last_kept[2]};
      kept[count++] = static_cast<NodeId>(node);
    }
    return count;
  });
}

using LeaderTables = std::tuple<LeaderKernels<std::uint16_t>, LeaderKernels<std::uint32_t>>;

template <class Cell>
constexpr LeaderKernels<Cell> leader_table{label_children<Cell>, merge_groups<Cell>, prune<Cell>};

[[maybe_unused]] const LeaderTables* target_leader_kernels() {
  static constexpr LeaderTables tables{leader_table<std::uint16_t>, leader_table<std::uint32_t>};
  return &tables;
}

}  // namespace
}  // namespace lcsdd::internal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace lcsdd::internal {

HWY_EXPORT(target_leader_kernels);

template <class Cell>
const LeaderKernels<Cell>& leader_kernels() {
  return std::get<LeaderKernels<Cell>>(*HWY_DYNAMIC_DISPATCH(target_leader_kernels)());
}

template const LeaderKernels<std::uint16_t>& leader_kernels();
template const LeaderKernels<std::uint32_t>& leader_kernels();

}  // namespace lcsdd::internal
#endif
