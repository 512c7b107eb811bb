// Expands a whole layer of an exact diagram one letter at a time, on all threads.
//
// A child by one letter stands just past an occurrence of it in each string. So it is a point of
// *ranks* (r for the r-th occurrence), on a grid much smaller than that of positions. Where that
// grid is small enough, the children are written straight into it, and one sweep finds the minimal
// ones. Elsewhere they are listed for the Pareto filter. Most children are dominated, so only the
// minimal ones meet the whole `BoundFilter`.
//
// Dominance across letters needs no search (Hakata and Imai 1992). If the b-child of a parent
// dominates some a-child, the parent's own a-child either dominates that too, or equals it and is
// *overtaken*: b comes before a in every string. So overtaken children compete with the others of
// their letter, win ties, and are dropped afterwards.
#pragma once

#include <lcsdd/bounds/bound_filter.hpp>
#include <lcsdd/bounds/kernels/letter_kernels.hpp>
#include <lcsdd/mdd/pareto_filter.hpp>
#include <lcsdd/mdd/support/rows.hpp>

#include <tbb/enumerable_thread_specific.h>

#include <optional>
#include <vector>

namespace lcsdd::internal::lcs {

class LetterExpander {
 public:
  /// @param strings must outlive it.
  LetterExpander(std::span<const Occurrences> strings, std::size_t letters, Budget& budget);

  struct Request {
    /// A child's letter must begin a common subsequence of this length, in each table that has it.
    Value length = 1;
    std::span<const PairView> pairs{};
    std::span<const TableView> tables{};
    /// The letters to expand by, in ascending order. Empty: all.
    std::span<const Symbol> letters{};
    /// If not null, it gets the children as corners. The strings must be reversed then.
    CornerTable* filled = nullptr;
  };

  /// Makes the children that pass the tables and that no other dominates. There is a parent at
  /// least.
  void expand(Points parents, const Request& request, Rows<Coordinate>& children);

 private:
  /// One thread's memory for one letter at a time. The first cell of a child is twice its rank,
  /// plus one unless it is overtaken and so wins ties.
  struct Workspace {
    Workspace(std::size_t cells, Budget& budget)
        : filter(budget),
          children(cells, budget),
          minimal(cells, budget),
          entries(budget),
          values(budget) {}

    BoundFilter filter;
    Rows<Coordinate> children;
    Rows<Coordinate> minimal;
    // For a `ChildGrid`.
    Buffer<ChildGrid::Entry> entries;
    Buffer<std::uint8_t> values;
  };
  struct Outcome {
    Rows<Coordinate> states;
    Corners corners;
  };

  void find_overtaken(Points parents);
  void find_minimal(Points parents, const Box& box, Symbol letter, Workspace& workspace);
  [[nodiscard]] std::optional<ChildGrid> plan_grid(const BoundFilter& filter,
                                                   std::size_t parents) const;
  void find_entries(const Box& box, Symbol letter, ChildGrid& grid,
                    Buffer<ChildGrid::Entry>& entries) const;
  void list_children(Points parents, Symbol letter, Workspace& workspace) const;
  void filter_minimal(Workspace& workspace) const;
  void keep_states(Points children, Symbol letter, Rows<Coordinate>& states) const;
  /// It takes the flags off the children.
  Corners corners_of(Rows<Coordinate>& children, Symbol letter) const;
  void gather(Rows<Coordinate>& children) const;

  const LetterKernels& kernels_ = letter_kernels();
  std::span<const Occurrences> strings_;
  Budget& budget_;
  ParetoFilter pareto_;
  /// A bit for each letter and parent.
  Rows<std::uint64_t> overtaken_;
  tbb::enumerable_thread_specific<Workspace> workspaces_;
  std::vector<Outcome> by_letter_;
};

}  // namespace lcsdd::internal::lcs
