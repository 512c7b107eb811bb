#include <lcsdd/problems/lcs/ladder/letter_expander.hpp>

#include <lcsdd/mdd/support/parallel.hpp>

#include <tbb/task_arena.h>
#include <boost/container/small_vector.hpp>

#include <array>
#include <atomic>
#include <utility>

namespace lcsdd::internal::lcs {
namespace {

/// Rows are converted so many at a time, so that they stay in the first-level cache.
constexpr std::size_t batch = 512;
constexpr std::size_t rows_per_task = 1 << 14;

/// A larger grid of children would not stay in the cache, and a sparser one would cost more to
/// sweep than the Pareto filter does.
constexpr std::size_t max_child_grid_bytes = 8 << 20;
constexpr std::size_t max_child_grid_bytes_per_parent = 200;

/// With more, it is quicker to let a few dominated nodes through.
constexpr std::size_t max_strings_for_all_rivals = 6;

/// Copies one cell of each row to a cell of other rows, as its entry in a table.
void look_up(const Coordinate* table, const Coordinate* from, std::size_t from_cells,
             Coordinate* to, std::size_t to_cells, std::size_t rows) {
#pragma GCC unroll 8
  for (std::size_t row = 0; row < rows; ++row) to[row * to_cells] = table[from[row * from_cells]];
}

/// Calls `work(first, rows)` for runs of the points, as tasks.
template <class Work>
void for_each_run(Points points, Budget& budget, Work work) {
  for_each_index(divide_up(points.count, rows_per_task), [&](std::size_t task) {
    budget.check();
    const std::size_t first = task * rows_per_task;
    work(first, Points{points[first], std::min(rows_per_task, points.count - first), points.cells});
  });
}

/// Holds some rows to the filter, and makes a row of `passed` for each that passes.
/// @param enter is called as `enter(rows, string, column)`, and writes their ranks in one string.
/// @param write is called as `write(batch, first, rows)`, where the batch's ids count from `first`.
template <class Enter, class Write>
void filter_rows(Points points, const BoundFilter& filter, BoundFilter::Effort effort,
                 Rows<Coordinate>& passed, Budget& budget, Enter enter, Write write) {
  // So many stay in the first-level cache.
  constexpr std::size_t cells_per_batch = 1 << 14;
  const std::size_t columns = filter.strings() + 1;
  const std::size_t most =
      std::min({points.count, Batch::max_count, 1 + cells_per_batch / columns});
  const std::size_t stride = round_up(most, Batch::block);
  passed.clear();
  passed.resize(points.count);
  std::atomic<std::size_t> found = 0;
  for_each_run(points, budget, [&](std::size_t start, Points run) {
    boost::container::small_vector<Coordinate, 1 << 10> cells(stride * columns);
    for (std::size_t first = 0; first < run.count; first += stride) {
      const Points some{run[first], std::min(stride, run.count - first), run.cells};
      Batch matches{cells.data(), stride, filter.strings(), some.count};
      for (std::size_t string = 0; string < matches.strings; ++string) {
        enter(some, string, matches.column(string));
      }
      filter.apply(matches, effort);
      write(matches, start + first, passed.data() + found.fetch_add(matches.count) * run.cells);
    }
  });
  passed.resize(found);
}

}  // namespace

LetterExpander::LetterExpander(std::span<const Occurrences> strings, std::size_t letters,
                               Budget& budget)
    : strings_(strings),
      budget_(budget),
      pareto_(strings_.size(), budget,
              strings.size() > max_strings_for_all_rivals ? ParetoFilter::Rivals::nearest
                                                          : ParetoFilter::Rivals::all),
      overtaken_((letters + 63) / 64, budget),
      workspaces_(padded(strings.size()), std::ref(budget)) {
  while (by_letter_.size() < letters) {
    by_letter_.push_back({{padded(strings_.size()), budget}, Corners(budget)});
  }
}

void LetterExpander::expand(Points parents, const Request& request, Rows<Coordinate>& children) {
  const Box box(parents);
  const std::vector<TableView> telling = telling_tables(request.tables, request.length);
  find_overtaken(parents);
  const auto expand_by = [&](Symbol letter) {
    Workspace& workspace = workspaces_.local();
    if (!workspace.filter.draw({strings_, request.pairs, telling}, letter, request.length, box,
                               parents.count))
      return;
    find_minimal(parents, box, letter, workspace);
    filter_minimal(workspace);
    keep_states(points_of(workspace.children), letter, by_letter_[letter].states);
    if (request.filled) by_letter_[letter].corners = corners_of(workspace.children, letter);
  };
  for_each_index(by_letter_.size(), parents.count >= 64, [&](std::size_t letter) {
    by_letter_[letter].states.clear();
    if (!request.letters.empty() && !std::ranges::binary_search(request.letters, letter)) return;
    // A thread that waits within one letter must not take up another, with the same workspace.
    tbb::this_task_arena::isolate([&] { expand_by(static_cast<Symbol>(letter)); });
  });
  gather(children);
  if (!request.filled) return;
  for (Outcome& outcome : by_letter_) {
    request.filled->add(std::exchange(outcome.corners, Corners(budget_)));
  }
}

void LetterExpander::find_overtaken(Points parents) {
  std::vector<const std::uint64_t*> skipped;
  for (const Occurrences& string : strings_) skipped.push_back(string.skipped().data());
  overtaken_.clear();
  overtaken_.resize(parents.count);
  for_each_run(parents, budget_, [&](std::size_t first, Points run) {
    kernels_.find_overtaken(skipped, strings_[0].skipped().row_size(), run,
                            overtaken_[first].data());
  });
}

void LetterExpander::find_minimal(Points parents, const Box& box, Symbol letter,
                                  Workspace& workspace) {
  std::optional<ChildGrid> grid = plan_grid(workspace.filter, parents.count);
  if (!grid) {
    list_children(parents, letter, workspace);
    return pareto_.find(workspace.children, workspace.minimal);
  }
  find_entries(box, letter, *grid, workspace.entries);
  grid->values = reuse(workspace.values, grid->bytes + grid->line_bytes);
  Rows<Coordinate>& minimal = workspace.minimal;
  minimal.clear();
  minimal.resize(parents.count);
  minimal.resize(kernels_.minimal_children(*grid, parents, &overtaken_[0][letter / 64],
                                           overtaken_.row_size(), letter % 64, minimal.data()));
}

std::optional<ChildGrid> LetterExpander::plan_grid(const BoundFilter& filter,
                                                   std::size_t parents) const {
  if (strings_.size() > ChildGrid::max_strings) return {};
  ChildGrid grid{.strings = strings_.size()};
  const std::span axes(grid.axes.data(), grid.strings);
  for (std::size_t cell = 0; cell < axes.size(); ++cell) {
    const auto [low, high] = filter.range(cell);
    axes[cell] = {.cell = cell, .low = low, .ranks = high - low + 1U, .stride = 1};
  }
  // The values take no room, so they get the most ranks that they can hold. Lines should be long.
  const auto as_values = [](const ChildGrid::Axis& axis) {
    return axis.ranks <= ChildGrid::max_ranks ? axis.ranks : 0;
  };
  std::swap(axes[0], *std::ranges::max_element(axes, {}, as_values));
  std::swap(axes[1], *std::ranges::max_element(axes.subspan(1), {}, &ChildGrid::Axis::ranks));
  if (axes[0].ranks > ChildGrid::max_ranks) return {};

  constexpr std::size_t block = ChildGrid::line_block;
  const std::size_t room =
      std::min({max_child_grid_bytes, max_child_grid_bytes_per_parent * parents,
                budget_.free_bytes() / 32 / budget_.threads()});
  grid.bytes = grid.line_bytes = round_up(axes[1].ranks, block);
  for (std::size_t axis = 2; axis < axes.size() && grid.bytes <= room; ++axis) {
    axes[axis].stride = static_cast<std::uint32_t>(grid.bytes);
    grid.bytes *= axes[axis].ranks;
  }
  return grid.bytes <= room ? std::optional(grid) : std::nullopt;
}

void LetterExpander::find_entries(const Box& box, Symbol letter, ChildGrid& grid,
                                  Buffer<ChildGrid::Entry>& entries) const {
  const std::size_t positions = std::ranges::max(box.high) + 1;
  ChildGrid::Entry* next = reuse(entries, grid.strings * positions);
  for (ChildGrid::Axis& axis : std::span(grid.axes.data(), grid.strings)) {
    const Coordinate* const ranks = strings_[axis.cell].ranks(letter);
    const ChildGrid::Axis along = axis;
    const ChildGrid::Entry unit =
        &axis == grid.axes.data() ? 2 : along.stride * ChildGrid::place_unit;
    for (std::size_t at = box.low[axis.cell], last = box.high[axis.cell]; at <= last; ++at) {
      const std::uint32_t rank = ranks[at] - along.low;
      next[at] = rank < along.ranks ? rank * unit : ChildGrid::outside;
    }
    axis.entries = std::exchange(next, next + positions);
  }
}

void LetterExpander::list_children(Points parents, Symbol letter, Workspace& workspace) const {
  const std::size_t cells = parents.cells;
  const auto enter = [&](Points some, std::size_t string, Coordinate* column) {
    look_up(strings_[string].ranks(letter), some.data + string, cells, column, 1, some.count);
  };
  const auto write = [&](const Batch matches, std::size_t first, Coordinate* rows) {
    std::fill_n(rows, matches.count * cells, 0);
    for (std::size_t string = 0; string < matches.strings; ++string) {
      const Coordinate* const ranks = matches.column(string);
      const Coordinate low = workspace.filter.range(string).low;
#pragma GCC unroll 4
      for (std::size_t at = 0; at < matches.count; ++at) {
        rows[at * cells + string] = static_cast<Coordinate>(low + ranks[at]);
      }
    }
    const std::uint64_t* const overtaken = &overtaken_[first][letter / 64];
    for (std::size_t at = 0, words = overtaken_.row_size(); at < matches.count; ++at) {
      const std::uint64_t word = overtaken[matches.ids()[at] * words];
      rows[at * cells] = static_cast<Coordinate>(2 * rows[at * cells] + (~word >> letter % 64 & 1));
    }
  };
  filter_rows(parents, workspace.filter, BoundFilter::Effort::while_it_pays, workspace.children,
              budget_, enter, write);
}

void LetterExpander::filter_minimal(Workspace& workspace) const {
  const Points minimal = points_of(workspace.minimal);
  const auto enter = [](Points some, std::size_t string, Coordinate* column) {
    const int flag_bits = string == 0 ? 1 : 0;
#pragma GCC unroll 4
    for (std::size_t row = 0; row < some.count; ++row) {
      column[row] = static_cast<Coordinate>(some[row][string] >> flag_bits);
    }
  };
  const auto write = [&](const Batch matches, std::size_t first, Coordinate* rows) {
    for (std::size_t at = 0; at < matches.count; ++at) {
      copy_point(minimal[first + matches.ids()[at]], minimal.cells, rows + at * minimal.cells);
    }
  };
  filter_rows(minimal, workspace.filter, BoundFilter::Effort::whole, workspace.children, budget_,
              enter, write);
}

void LetterExpander::keep_states(Points children, Symbol letter, Rows<Coordinate>& states) const {
  const std::size_t cells = children.cells;
  states.clear();
  states.resize(children.count);
  std::size_t kept = 0;
  for (std::size_t first = 0; first < children.count; first += batch) {
    Coordinate* rows = states.data() + kept * cells;
    std::size_t count = 0;
    for (std::size_t point = first; point < std::min(children.count, first + batch); ++point) {
      copy_point(children[point], cells, rows + count * cells);
      rows[count * cells] = children[point][0] / 2;
      count += children[point][0] % 2;
    }
    for (std::size_t string = 0; string < strings_.size(); ++string) {
      look_up(strings_[string].ends(letter), rows + string, cells, rows + string, cells, count);
    }
    kept += count;
  }
  states.resize(kept);
}

/// Overtaken children count too: the table is asked about one letter at a time.
Corners LetterExpander::corners_of(Rows<Coordinate>& children, Symbol letter) const {
  PerTableString<Coordinate> counts{};
  for (std::size_t string = 0; string < strings_.size(); ++string) {
    counts[string] = strings_[string].count(letter);
  }
  for (std::size_t child = 0; child < children.size(); ++child)
    children.data()[child * row_block] /= 2;
  return {points_of(children), {counts.data(), strings_.size()}, budget_};
}

void LetterExpander::gather(Rows<Coordinate>& children) const {
  std::vector<std::size_t> starts{0};
  for (const Outcome& outcome : by_letter_) starts.push_back(starts.back() + outcome.states.size());
  children.resize(starts.back());
  const std::size_t cells = children.row_size();
  for_each_index(by_letter_.size(), starts.back() >= rows_per_task, [&](std::size_t i) {
    const Rows<Coordinate>& states = by_letter_[i].states;
    std::copy_n(states.data(), states.size() * cells, children.data() + starts[i] * cells);
  });
}

}  // namespace lcsdd::internal::lcs
