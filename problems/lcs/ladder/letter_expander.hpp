// Expands a whole layer of an exact diagram one letter at a time, on all threads.
//
// A child by one letter stands just past an occurrence of it in each string. So it is a point of
// *ranks* (r for the r-th occurrence), on a grid much smaller than that of positions. There the
// `BoundFilter` and then the Pareto filter prune the children.
//
// Dominance across letters needs no search (Hakata and Imai 1992). If the b-child of a parent
// dominates some a-child, the parent's own a-child either dominates that too, or equals it and is
// *overtaken*: b comes before a in every string. So overtaken children compete with the others of
// their letter, win ties, and are dropped afterwards.
#pragma once

#include <lcsdd/bounds/bound_filter.hpp>
#include <lcsdd/mdd/pareto_filter.hpp>
#include <lcsdd/mdd/support/rows.hpp>

#include <tbb/enumerable_thread_specific.h>

#include <vector>

namespace lcsdd::internal::lcs {

class LetterExpander {
 public:
  LetterExpander(const BoundTables& tables, std::size_t letters, Budget& budget);

  /// Makes the children that no other dominates, among those whose letter begins a common
  /// subsequence of `length` in all pairs and triples. There is a parent at least.
  /// @param table if not null, gets the children as corners. The strings must be reversed then.
  /// @param letters the letters to expand by, in ascending order. Empty: all.
  void expand(Points parents, Value length, Rows<Coordinate>& children,
              TripleTable* table = nullptr, std::span<const Symbol> letters = {});

 private:
  struct Workspace {
    BoundFilter filter;
    Rows<Coordinate> candidates;
    Rows<Coordinate> minimal;
  };
  struct Outcome {
    Rows<Coordinate> states;
    Buffer<TripleTable::Corner> corners;
  };

  void find_candidates(Points parents, Symbol letter, Workspace& workspace) const;
  std::size_t filter_children(Points parents, Symbol letter, const BoundFilter& filter,
                              Coordinate* ranks) const;
  void keep_states(Points minimal, Symbol letter, Rows<Coordinate>& states) const;
  void keep_corners(Points minimal, Symbol letter, Buffer<TripleTable::Corner>& corners) const;
  void gather(Rows<Coordinate>& children) const;

  std::span<const Occurrences> strings_;
  Budget& budget_;
  ParetoFilter pareto_;
  tbb::enumerable_thread_specific<Workspace> workspaces_;
  std::vector<Outcome> by_letter_;
};

}  // namespace lcsdd::internal::lcs
