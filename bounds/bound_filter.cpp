#include <lcsdd/bounds/bound_filter.hpp>

#include <algorithm>

namespace lcsdd::internal {
namespace {

/// Orders a triple as two axes and the cell that they limit. Of any three cells of the first block
/// two have equal parity, so only such pairs are axes. A cell of a later block is never an axis.
std::array<std::size_t, 3> choose_axes(const std::array<std::size_t, 3>& cells) {
  std::array<std::size_t, 3> order{0, 1, 2};
  std::ranges::sort(order, {}, [&](std::size_t place) { return cells[place]; });
  const auto [low, middle, high] = order;
  if (cells[high] >= row_block || cells[low] % 2 == cells[middle] % 2) return order;
  if (cells[low] % 2 == cells[high] % 2) return {low, high, middle};
  return {middle, high, low};
}

void draw_corners(std::span<const TripleTable::Corner> corners, std::array<std::size_t, 3> order,
                  const LimitTable& table, std::size_t height, Coordinate* limits) {
  const auto [first_low, second_low] = table.low;
  const std::size_t width = table.width;
  for (const TripleTable::Corner& corner : corners) {
    if (corner[order[0]] < first_low || corner[order[1]] < second_low) continue;
    const std::size_t row = std::min<std::size_t>(corner[order[0]] - first_low, height - 1);
    const std::size_t column = std::min<std::size_t>(corner[order[1]] - second_low, width - 1);
    Coordinate& limit = limits[(row * width + column) * row_block];
    limit = std::max(limit, corner[order[2]]);
  }
}

}  // namespace

BoundFilter::BoundFilter(const BoundTables& tables, Budget& budget) : strings_(tables.strings) {
  for (const auto& [table, cells] : tables.triples) {
    const auto order = choose_axes(cells);
    add(cells[order[0]], cells[order[1]], {cells[order[2]], nullptr, table, order}, budget);
  }
  for (const PairView& pair : tables.pairs) {
    add(pair.first_cell, pair.first_cell, {pair.second_cell, &pair, nullptr, {}}, budget);
  }
  // The table with the most sources goes first, as it is likely to prune the most points.
  std::ranges::stable_sort(lookups_, std::greater(),
                           [](const Lookup& lookup) { return lookup.sources.size(); });
}

void BoundFilter::add(std::size_t first_axis, std::size_t second_axis, const Source& source,
                      Budget& budget) {
  const LimitTable table{.axes = {first_axis, second_axis},
                         .block = source.cell / row_block * row_block};
  auto lookup = std::ranges::find_if(lookups_, [&](const Lookup& other) {
    return other.table.axes == table.axes && other.table.block == table.block;
  });
  if (lookup == lookups_.end()) lookup = lookups_.insert(lookup, {table, {}, {row_block, budget}});
  lookup->sources.push_back(source);
}

void BoundFilter::draw(Symbol letter, const Box& box, Value length) {
  for (Lookup& lookup : lookups_) {
    auto& [table, sources, limits] = lookup;
    std::array<std::size_t, 2> extents{};
    for (const std::size_t side : {0, 1}) {
      const std::size_t axis = table.axes[side];
      const Coordinate* ranks = strings_[axis].ranks(letter);
      table.low[side] = ranks[box.low[axis]];
      extents[side] = ranks[box.high[axis]] - table.low[side] + 1;
    }
    const bool has_triples = table.axes[0] != table.axes[1];
    table.width = has_triples ? extents[1] : 0;
    limits.clear();
    limits.resize(has_triples ? extents[0] * extents[1] : extents[0]);
    table.limits = limits.data();

    std::array<Coordinate, row_block> blank{};
    blank.fill(nowhere<Coordinate>);
    for (const Source& source : sources) blank[source.cell - table.block] = 0;
    for (std::size_t entry = 0; entry < limits.size(); ++entry) {
      copy_point(blank.data(), row_block, limits.data() + entry * row_block);
    }
    for (const Source& source : sources) {
      if (has_triples) {
        draw_corners(source.triple->corners(length, letter), source.order, table, extents[0],
                     limits.data() + (source.cell - table.block));
      } else {
        draw_pair(lookup, source, letter, box, length);
      }
    }
    if (has_triples) kernels_.spread_limits(limits.data(), extents[0], extents[1]);
  }
}

/// One pass is enough: the later the match in one string, the earlier it must be in the other.
void BoundFilter::draw_pair(Lookup& lookup, const Source& source, Symbol letter, const Box& box,
                            Value length) const {
  const Occurrences& first = strings_[lookup.table.axes[0]];
  const Occurrences& second = strings_[source.cell];
  const Coordinate lowest = second.ranks(letter)[box.low[source.cell]];
  Coordinate limit = std::min(second.ranks(letter)[box.high[source.cell]], second.count(letter));
  for (std::size_t entry = 0; entry < lookup.limits.size(); ++entry) {
    const std::size_t rank = lookup.table.low[0] + entry;
    if (rank > first.count(letter)) return;
    const Coordinate end = first.ends(letter)[rank];
    while (limit >= lowest && 1 + source.pair->at(end, second.ends(letter)[limit]) < length)
      --limit;
    lookup.limits[entry][source.cell - lookup.table.block] = limit;
  }
}

std::size_t BoundFilter::apply(Points points, std::span<std::uint16_t> ids) const {
  for (const Lookup& lookup : lookups_)
    ids = ids.first(kernels_.within_limits(lookup.table, points, ids));
  return ids.size();
}

}  // namespace lcsdd::internal
