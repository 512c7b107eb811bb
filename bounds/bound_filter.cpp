#include <lcsdd/bounds/bound_filter.hpp>

#include <lcsdd/mdd/support/parallel.hpp>

#include <algorithm>
#include <functional>
#include <numeric>

namespace lcsdd::internal {
namespace {

// A grid is made coarser until drawing it costs about as much as reading its corners or testing the
// matches does. A small one is never made coarser.
constexpr std::size_t exact_grid_bytes = 1 << 12;
constexpr std::size_t bytes_per_corner = 32;
constexpr std::size_t bytes_per_match = 64;

/// Grids of fewer bytes together are not worth tasks.
constexpr std::size_t parallel_bytes = 1 << 19;

/// A batch is compacted once fewer than this share of its points are left.
constexpr double share_to_compact = 0.7;

/// A test pays if it spares the Pareto filter this share of the matches. With `while_it_pays`, so
/// many in a row may fail to.
constexpr float paying_share = 0.02F;
constexpr int max_poor_trials = 3;

void lay_out(LimitGrid& grid) {
  constexpr std::size_t block = LimitGrid::line_block;
  grid.bytes = grid.line_bytes = round_up(grid.axes[1].steps(), block);
  for (std::size_t axis = 2; axis < grid.strings; ++axis) {
    grid.axes[axis].stride = static_cast<std::uint32_t>(grid.bytes);
    grid.bytes *= grid.axes[axis].steps();
  }
}

/// One pass is enough: the later the match in one string, the earlier it must be in the other.
void draw_pair(const LimitGrid& grid, const PairView& pair, std::span<const Occurrences> strings,
               Symbol letter, Value length) {
  const LimitGrid::Axis& limited = grid.axes[0];
  const LimitGrid::Axis& line = grid.axes[1];
  const Coordinate* const limited_ends = strings[limited.column].ends(letter);
  const Coordinate* const line_ends = strings[line.column].ends(letter);
  const auto begins = [&](Coordinate one, Coordinate other) {
    return 1 + (limited.place == 0 ? pair.at(one, other) : pair.at(other, one)) >= length;
  };
  // A step passes if its lowest rank does.
  std::uint32_t limit = limited.steps();
  for (std::uint32_t step = 0; step < line.steps(); ++step) {
    const Coordinate end = line_ends[line.low + (step << line.shift)];
    while (limit > 0 && !begins(limited_ends[limited.low + ((limit - 1) << limited.shift)], end)) {
      --limit;
    }
    grid.limits[step] = static_cast<std::uint8_t>(limit);
  }
}

}  // namespace

std::vector<TableView> telling_tables(std::span<const TableView> tables, Value length) {
  const auto is_within = [](const TableView& view, const TableView& other) {
    return view.strings < other.strings &&
           std::all_of(view.cells.data(), view.cells.data() + view.strings, [&](std::size_t cell) {
             return std::count(other.cells.data(), other.cells.data() + other.strings, cell) > 0;
           });
  };
  std::vector<TableView> larger;
  std::ranges::copy_if(tables, std::back_inserter(larger), [&](const TableView& view) {
    return view.strings > 3 && view.table->scope().has(length);
  });
  std::vector<TableView> telling;
  std::ranges::copy_if(tables, std::back_inserter(telling), [&](const TableView& view) {
    return view.table->scope().has(length) &&
           std::ranges::none_of(larger, std::bind_front(is_within, view));
  });
  return telling;
}

bool BoundFilter::draw(const BoundTables& tables, Symbol letter, Value length, const Box& box,
                       std::size_t count) {
  if (!find_ranges(tables, letter, length, box)) return false;
  grids_.clear();
  sources_.clear();
  const std::size_t sharing = std::max<std::size_t>(1, tables.tables.size());
  const std::size_t room =
      (limits_.capacity() + budget_.free_bytes() / 8 / budget_.threads()) / sharing;
  for (const auto& [table, strings, cells] : tables.tables) {
    const CornerView& corners = table->corners(length, letter);
    const std::size_t worthwhile =
        bytes_per_corner * corners.count + bytes_per_match * count / sharing;
    add_grid({cells.data(), strings}, {nullptr, &corners},
             exact_grid_bytes + std::min({worthwhile, room, std::size_t{1} << 30}));
  }
  for (const PairView& pair : tables.pairs) {
    add_grid(std::array<std::size_t, 2>{pair.first_cell, pair.second_cell}, {&pair, nullptr},
             SIZE_MAX);
  }

  std::size_t bytes = 0;
  for (const LimitGrid& grid : grids_) bytes += grid.bytes;
  std::uint8_t* next = reuse(limits_, bytes);
  for (LimitGrid& grid : grids_) grid.limits = std::exchange(next, next + grid.bytes);
  for_each_index(grids_.size(), bytes >= parallel_bytes, [&](std::size_t at) {
    if (bytes >= parallel_bytes) budget_.check();
    const auto [pair, corners] = sources_[at];
    pair ? draw_pair(grids_[at], *pair, tables.strings, letter, length)
         : kernels_.draw(grids_[at], *corners);
  });
  return true;
}

bool BoundFilter::find_ranges(const BoundTables& tables, Symbol letter, Value length,
                              const Box& box) {
  ranges_.clear();
  for (const Occurrences& string : tables.strings) {
    const Coordinate* const ranks = string.ranks(letter);
    const std::size_t cell = ranges_.size();
    ranges_.push_back(
        {ranks[box.low[cell]], std::min(ranks[box.high[cell]], string.count(letter))});
  }
  for (const auto& [table, strings, cells] : tables.tables) {
    const CornerView& corners = table->corners(length, letter);
    for (std::size_t place = 0; place < strings; ++place) {
      Coordinate& high = ranges_[cells[place]].high;
      high = std::min(high, corners.high[place]);
    }
  }
  return std::ranges::all_of(ranges_, [](Range range) { return range.low <= range.high; });
}

/// The string with the most ranks is the limited one, since it takes no room.
void BoundFilter::add_grid(std::span<const std::size_t> cells, Source source,
                           std::size_t max_bytes) {
  LimitGrid& grid = grids_.emplace_back();
  sources_.push_back(source);
  grid.strings = cells.size();
  const std::span axes(grid.axes.data(), cells.size());
  for (std::uint32_t place = 0; place < cells.size(); ++place) {
    const auto [low, high] = ranges_[cells[place]];
    axes[place] = {.column = static_cast<std::uint32_t>(cells[place]),
                   .place = place,
                   .low = low,
                   .high = high};
    for (std::size_t at = place; at > 0 && axes[at - 1].steps() < axes[at].steps(); --at) {
      std::swap(axes[at - 1], axes[at]);
    }
  }
  while (axes[0].steps() > LimitGrid::max_limit) ++axes[0].shift;
  for (lay_out(grid); grid.bytes > max_bytes; lay_out(grid)) {
    ++std::ranges::max_element(axes.subspan(1), {}, &LimitGrid::Axis::steps)->shift;
  }
}

void BoundFilter::apply(Batch& batch, Effort effort) const {
  std::iota(batch.ids(), batch.ids() + batch.count, 0);
  for (std::size_t string = 0; string < ranges_.size(); ++string) {
    kernels_.enter(batch, string, ranges_[string].low, ranges_[string].high);
  }
  std::vector<Trial>& trials = trials_.local()[effort == Effort::whole ? 0 : 1];
  if (trials.size() != grids_.size()) {
    trials.clear();
    for (std::uint32_t grid = 0; grid < grids_.size(); ++grid)
      trials.push_back({grid, paying_share});
  }
  std::ranges::sort(trials, std::greater(), &Trial::pruned_share);
  std::size_t left = batch.count;
  int poor_trials = 0;
  for (Trial& trial : trials) {
    const std::size_t before = std::exchange(left, kernels_.test(grids_[trial.grid], batch));
    const float share = static_cast<float>(before - left) / static_cast<float>(before);
    trial.pruned_share = (trial.pruned_share + share) / 2;
    poor_trials = share < paying_share ? poor_trials + 1 : 0;
    if (effort == Effort::while_it_pays && poor_trials == max_poor_trials) break;
    if (static_cast<double>(left) < share_to_compact * static_cast<double>(batch.count))
      batch.count = kernels_.compact(batch);
    if (left == 0) return;
  }
  batch.count = kernels_.compact(batch);
}

}  // namespace lcsdd::internal
