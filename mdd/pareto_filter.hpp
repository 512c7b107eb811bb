// The minimal points of a set: those that no other is at or below on every axis.
//
// The set is halved along its widest axis until each part suits one of two kernels. A dense part is
// written into a *grid*, where prefix minima decide all its points at once. A small part becomes a
// *sieve* of bit sets, which tests one point against hundreds. Points of other parts that lie below
// the part's upper corner may dominate its own, so they take part as *rivals*.
#pragma once

#include <lcsdd/mdd/point_kernels.hpp>
#include <lcsdd/mdd/support/budget.hpp>

#include <memory>

namespace lcsdd::internal {

/// Holds scratch memory from call to call.
class ParetoFilter {
 public:
  /// On many axes a part has so many rivals that the cost of a point climbs with their number. With
  /// only the nearest it does not, but some points that are not minimal remain.
  enum class Rivals { all, nearest };

  /// For points of `padded(axes)` cells, with at least two axes.
  ParetoFilter(std::size_t axes, Budget& budget, Rivals rivals = Rivals::all);
  ParetoFilter(const ParetoFilter&) = delete;
  ParetoFilter& operator=(const ParetoFilter&) = delete;
  ~ParetoFilter();

  /// Puts one of each minimal point into `minimal`, and leaves `points` in another order. It works
  /// on all threads, and many may call it at once.
  void find(Rows<Coordinate>& points, Rows<Coordinate>& minimal);

  /// The index of one of each minimal point. Neighbours in the result tend to be neighbours in
  /// space. It overwrites the points, and only one thread may call it at a time.
  Buffer<NodeId> find_indices(Rows<Coordinate>& points);

  /// The same for coordinates of any size. If an axis has very many distinct values, it compares
  /// the points in runs, and some that are not minimal remain.
  /// @param points rows of `axes` cells.
  Buffer<NodeId> find_indices(const Rows<std::int32_t>& points);

 private:
  class Search;
  struct Scratch;
  std::size_t axes_;
  Rivals rivals_;
  Budget& budget_;
  std::size_t grid_bytes_;
  std::unique_ptr<Scratch> scratch_;
};

}  // namespace lcsdd::internal
