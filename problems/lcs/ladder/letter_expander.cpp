#include <lcsdd/problems/lcs/ladder/letter_expander.hpp>

#include <lcsdd/mdd/support/parallel.hpp>

#include <tbb/task_arena.h>
#include <boost/container/small_vector.hpp>

#include <array>
#include <atomic>
#include <numeric>

namespace lcsdd::internal::lcs {
namespace {

// A candidate's first cell is twice its rank, plus one unless it is overtaken and so wins ties.

/// Parents are taken so many at a time, so that their children stay in the first-level cache.
constexpr std::size_t batch = 512;
constexpr std::size_t batches_per_task = 16;

/// Replaces one cell of each row by its entry in a table.
void look_up(const Coordinate* table, const Coordinate* from, Coordinate* to, std::size_t rows,
             std::size_t cells) {
#pragma GCC unroll 8
  for (std::size_t at = 0; at < rows * cells; at += cells) to[at] = table[from[at]];
}

}  // namespace

LetterExpander::LetterExpander(const BoundTables& tables, std::size_t letters, Budget& budget)
    : strings_(tables.strings),
      budget_(budget),
      pareto_(strings_.size(), budget),
      workspaces_([tables, &budget] {
        const Rows<Coordinate> none(padded(tables.strings.size()), budget);
        return Workspace{BoundFilter(tables, budget), none, none};
      }),
      by_letter_(letters,
                 {{padded(strings_.size()), budget}, Buffer<TripleTable::Corner>(budget)}) {}

void LetterExpander::expand(Points parents, Value length, Rows<Coordinate>& children,
                            TripleTable* table, std::span<const Symbol> letters) {
  const Box box(parents);
  const auto expand_by = [&](Symbol letter) {
    Workspace& workspace = workspaces_.local();
    workspace.filter.draw(letter, box, length);
    find_candidates(parents, letter, workspace);
    pareto_.find(workspace.candidates, workspace.minimal);
    keep_states(points_of(workspace.minimal), letter, by_letter_[letter].states);
    if (table) keep_corners(points_of(workspace.minimal), letter, by_letter_[letter].corners);
  };
  for_each_index(by_letter_.size(), parents.count >= 64, [&](std::size_t letter) {
    if (!letters.empty() && !std::binary_search(letters.begin(), letters.end(), letter)) {
      return by_letter_[letter].states.clear();
    }
    // A thread that waits within one letter must not take up another, with the same workspace.
    tbb::this_task_arena::isolate([&] { expand_by(static_cast<Symbol>(letter)); });
  });
  gather(children);
  if (!table) return;
  for (Outcome& outcome : by_letter_) table->add(std::move(outcome.corners));
}

void LetterExpander::find_candidates(Points parents, Symbol letter, Workspace& workspace) const {
  constexpr std::size_t per_task = batch * batches_per_task;
  Rows<Coordinate>& candidates = workspace.candidates;
  candidates.clear();
  candidates.resize(parents.count);
  std::atomic<std::size_t> found = 0;
  for_each_index((parents.count + per_task - 1) / per_task, [&](std::size_t task) {
    budget_.check();
    const std::size_t end = std::min(parents.count, (task + 1) * per_task);
    boost::container::small_vector<Coordinate, batch * row_block> ranks(
        std::min(batch, parents.count) * parents.cells);
    for (std::size_t first = task * per_task; first < end; first += batch) {
      const Points some{parents[first], std::min(batch, end - first), parents.cells};
      const std::size_t passed = filter_children(some, letter, workspace.filter, ranks.data());
      std::copy_n(ranks.data(), passed * parents.cells,
                  candidates.data() + found.fetch_add(passed) * parents.cells);
    }
  });
  candidates.resize(found);
}

/// Leaves the children that pass the bound filter at the front of `ranks`, and counts them.
std::size_t LetterExpander::filter_children(Points parents, Symbol letter,
                                            const BoundFilter& filter, Coordinate* ranks) const {
  const std::size_t cells = parents.cells;
  for (std::size_t string = 0; string < strings_.size(); ++string) {
    look_up(strings_[string].ranks(letter), parents.data + string, ranks + string, parents.count,
            cells);
  }
  std::array<std::uint16_t, batch> ids;
  std::iota(ids.begin(), ids.begin() + parents.count, 0);
  const std::size_t passed =
      filter.apply({ranks, parents.count, cells}, std::span(ids).first(parents.count));

  std::array<std::uint64_t, batch> skipped_in_all;
  std::fill_n(skipped_in_all.begin(), passed, ~std::uint64_t{0});
  for (std::size_t string = 0; string < strings_.size(); ++string) {
    const std::uint64_t* skipped = strings_[string].skipped(letter);
#pragma GCC unroll 4
    for (std::size_t at = 0; at < passed; ++at) {
      skipped_in_all[at] &= skipped[parents[ids[at]][string]];
    }
  }
  for (std::size_t at = 0; at < passed; ++at) {
    const Coordinate* child = ranks + ids[at] * cells;
    const auto first = static_cast<Coordinate>(2 * child[0] + (skipped_in_all[at] == 0 ? 1 : 0));
    copy_point(child, cells, ranks + at * cells);
    ranks[at * cells] = first;
  }
  return passed;
}

void LetterExpander::keep_states(Points minimal, Symbol letter, Rows<Coordinate>& states) const {
  const std::size_t cells = minimal.cells;
  states.clear();
  states.resize(minimal.count);
  std::size_t kept = 0;
  for (std::size_t first = 0; first < minimal.count; first += batch) {
    Coordinate* rows = states.data() + kept * cells;
    std::size_t count = 0;
    for (std::size_t point = first; point < std::min(minimal.count, first + batch); ++point) {
      copy_point(minimal[point], cells, rows + count * cells);
      rows[count * cells] = minimal[point][0] / 2;
      count += minimal[point][0] % 2;
    }
    for (std::size_t string = 0; string < strings_.size(); ++string) {
      look_up(strings_[string].ends(letter), rows + string, rows + string, count, cells);
    }
    kept += count;
  }
  states.resize(kept);
}

/// Overtaken children count too: the table is asked about one letter at a time.
void LetterExpander::keep_corners(Points minimal, Symbol letter,
                                  Buffer<TripleTable::Corner>& corners) const {
  const auto from_the_end = [&](std::size_t string, int rank) {
    return static_cast<Coordinate>(strings_[string].count(letter) + 1 - rank);
  };
  corners.resize(minimal.count);
  for (std::size_t point = 0; point < minimal.count; ++point) {
    const Coordinate* ranks = minimal[point];
    corners[point] = {from_the_end(0, ranks[0] / 2), from_the_end(1, ranks[1]),
                      from_the_end(2, ranks[2])};
  }
}

void LetterExpander::gather(Rows<Coordinate>& children) const {
  std::vector<std::size_t> starts{0};
  for (const Outcome& outcome : by_letter_) starts.push_back(starts.back() + outcome.states.size());
  children.resize(starts.back());
  const std::size_t cells = children.row_size();
  for_each_index(by_letter_.size(), starts.back() >= batch * batches_per_task, [&](std::size_t i) {
    const Rows<Coordinate>& states = by_letter_[i].states;
    std::copy_n(states.data(), states.size() * cells, children.data() + starts[i] * cells);
  });
}

}  // namespace lcsdd::internal::lcs
