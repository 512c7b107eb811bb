#include <lcsdd/mdd/pareto_filter.hpp>

#include <lcsdd/mdd/point_kernels.hpp>
#include <lcsdd/mdd/support/parallel.hpp>

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_invoke.h>

#include <algorithm>
#include <atomic>
#include <cstring>
#include <numeric>
#include <optional>

namespace lcsdd::internal {
namespace {

/// A larger grid would not stay in the cache.
constexpr std::size_t max_grid_bytes = 4 << 20;
/// In a sparser grid the empty places would cost more than sieves do.
constexpr std::size_t max_grid_bytes_per_point = 320;
/// Fewer points are not worth a task.
constexpr std::size_t parallel_points = 8192;
/// The same for points of more than one block, which never go into a grid and so take longer.
constexpr std::size_t parallel_wide_points = 1024;

/// With `Rivals::nearest`, a sieve takes about so many. On eight strings, layers grow by 4% for it.
constexpr std::size_t nearest_rivals = 3000;

/// The grid for a box, if there is a small enough one.
std::optional<Grid> plan_grid(const Box& box, std::size_t axes, std::size_t max_bytes) {
  if (axes > row_block) return std::nullopt;
  const auto in_blocks = [&](std::size_t axis) {
    return round_up(box.extent(axis), Grid::line_block);
  };
  // The widest axis becomes the stored value. Lines run along the axis that needs least padding.
  Grid grid;
  for (std::size_t axis = 1; axis < axes; ++axis) {
    if (box.extent(axis) > box.extent(grid.value_axis)) grid.value_axis = axis;
  }
  if (box.extent(grid.value_axis) > Grid::max_extent) return std::nullopt;
  std::size_t& line = grid.line_axis = grid.value_axis == 0 ? 1 : 0;
  for (std::size_t axis = 0; axis < axes; ++axis) {
    const bool fuller = box.extent(axis) * in_blocks(line) > box.extent(line) * in_blocks(axis);
    if (axis != grid.value_axis && fuller) line = axis;
  }
  grid.bytes = grid.line_bytes = in_blocks(line);
  grid.extents.fill(1);
  for (std::size_t axis = 0; axis < axes; ++axis) {
    if (axis == grid.value_axis || axis == line) continue;
    grid.extents[axis] = static_cast<std::uint32_t>(box.extent(axis));
    grid.strides[axis] = static_cast<std::uint32_t>(grid.bytes);
    grid.bytes *= box.extent(axis);
  }
  if (grid.bytes > max_bytes) return std::nullopt;
  return grid;
}

/// A range of the points: a leaf, or two halves of which the upper cannot dominate the lower.
struct Part {
  static constexpr std::size_t unsettled = ~std::size_t{0};

  Part(std::size_t first_point, Points points)
      : first(first_point), count(points.count), box(points) {}

  std::size_t first;
  std::size_t count;
  Box box;
  std::unique_ptr<Part> lower{};
  std::unique_ptr<Part> upper{};
  /// How many of a leaf's points are minimal, once they stand at `first` in the output.
  std::atomic<std::size_t> minimal = unsettled;
};

template <class First, class Second>
void run_both(const Part& part, First first, Second second) {
  if (part.count >= (part.box.low.size() > row_block ? parallel_wide_points : parallel_points)) {
    // Isolated, or an exception in another task of the caller's would silently cancel the halves.
    tbb::task_group_context context(tbb::task_group_context::isolated);
    // The calling thread starts with the last function.
    tbb::parallel_invoke(second, first, context);
  } else {
    first();
    second();
  }
}

/// The most distinct values on one axis, so that they fit 16-bit coordinates.
constexpr std::size_t max_extent = 60000;

/// Copies some points to narrow cells, in a way that keeps their order on each axis.
/// @returns false if some axis has too many values for that.
bool narrow(const Rows<std::int32_t>& points, std::size_t first, std::size_t count,
            Rows<Coordinate>& narrowed, Budget& budget) {
  const std::size_t axes = points.row_size();
  std::vector<std::int32_t> low(points[first].begin(), points[first].end());
  std::vector<std::int32_t> high = low;
  const std::int32_t* const wide = points[first].data();
  for (std::size_t i = 0; i < count; ++i) {
    const std::int32_t* const point = wide + i * axes;
    std::transform(point, point + axes, low.data(), low.data(), std::ranges::min);
    std::transform(point, point + axes, high.data(), high.data(), std::ranges::max);
  }
  narrowed.clear();
  narrowed.resize(count);
  std::fill_n(narrowed.data(), count * narrowed.row_size(), Coordinate{});
  for (std::size_t i = 0; i < count; ++i) {
    std::transform(wide + i * axes, wide + (i + 1) * axes, low.data(), narrowed[i].data(),
                   [](std::uint32_t value, std::uint32_t least) {
                     return static_cast<Coordinate>(value - least);
                   });
  }

  Buffer<std::int32_t> values(budget);
  for (std::size_t axis = 0; axis < axes; ++axis) {
    if (std::int64_t{high[axis]} - low[axis] < std::int64_t{max_extent}) continue;
    budget.check();
    values.resize(count);
    for (std::size_t i = 0; i < count; ++i) values[i] = points[first + i][axis];
    std::ranges::sort(values);
    values.erase(std::unique(values.begin(), values.end()), values.end());
    if (values.size() > max_extent) return false;
    for (std::size_t i = 0; i < count; ++i) {
      const auto place = std::ranges::lower_bound(values, points[first + i][axis]);
      narrowed[i][axis] = static_cast<Coordinate>(place - values.begin());
    }
  }
  return true;
}

/// A sieve's cost grows with the extents, so a sparse axis counts only the values that occur.
void close_up_sparse_axes(Rows<Coordinate>& points, Buffer<Coordinate>& scratch) {
  const Box box(points_of(points));
  for (std::size_t axis = 0; axis < points.row_size(); ++axis) {
    if (box.extent(axis) <= std::max(points.size(), sieve_bits)) continue;
    scratch.assign(box.extent(axis), 0);
    for (std::size_t i = 0; i < points.size(); ++i) scratch[points[i][axis] - box.low[axis]] = 1;
    std::exclusive_scan(scratch.begin(), scratch.end(), scratch.begin(), Coordinate{});
    for (std::size_t i = 0; i < points.size(); ++i) {
      points[i][axis] = scratch[points[i][axis] - box.low[axis]];
    }
  }
}

struct LeafScratch {
  LeafScratch(std::size_t cells, Budget& budget)
      : shifted(cells, budget), keep(budget), grid(budget), sets(budget) {}

  /// The leaf's points and then its rivals, counted from its lower corner.
  Rows<Coordinate> shifted;
  Buffer<std::uint8_t> keep;
  Buffer<std::uint8_t> grid;
  Buffer<std::uint64_t> sets;
  std::vector<std::uint32_t> starts{};
};

}  // namespace

struct ParetoFilter::Scratch {
  tbb::enumerable_thread_specific<LeafScratch> of_thread;
  // For `find_indices`.
  Rows<Coordinate> narrowed;
  Rows<Coordinate> minimal;
  Buffer<Coordinate> places;
};

class ParetoFilter::Search {
 public:
  /// @param ids if not null, one for each point. Those of the minimal points end up in front.
  Search(const ParetoFilter& minima, Rows<Coordinate>& points, Rows<Coordinate>& minimal,
         NodeId* ids = nullptr)
      : pareto_(minima),
        points_(points),
        minimal_(minimal),
        ids_(ids),
        root_(0, points_of(points)) {}

  void run() {
    constexpr std::size_t nanoseconds_per_cell = 12;
    pareto_.budget_.count_work(nanoseconds_per_cell * pareto_.axes_ * points_.size());
    minimal_.resize(points_.size());
    divide(root_);
    settle(root_);
    minimal_.resize(close_gaps(root_, 0));
  }

 private:
  static Points range(const Rows<Coordinate>& rows, std::size_t first, std::size_t count) {
    return {rows.data() + first * rows.row_size(), count, rows.row_size()};
  }

  [[nodiscard]] std::optional<Grid> grid_for(const Part& part) const {
    return plan_grid(part.box, pareto_.axes_,
                     std::min(pareto_.grid_bytes_, max_grid_bytes_per_point * part.count));
  }

  void divide(Part& part) {
    if (part.count <= sieve_bits || grid_for(part)) return;
    std::size_t axis = 0;
    for (std::size_t other = 1; other < pareto_.axes_; ++other) {
      if (part.box.extent(other) > part.box.extent(axis)) axis = other;
    }
    if (part.box.extent(axis) == 1) {
      part.count = 1;  // They are all the same.
      return;
    }
    if (part.count >= parallel_points) pareto_.budget_.check();
    const auto pivot = static_cast<Coordinate>((part.box.low[axis] + part.box.high[axis]) / 2);
    const std::size_t lower =
        kernels_.partition(points_[part.first].data(), part.count, points_.row_size(), axis, pivot,
                           ids_ ? ids_ + part.first : nullptr);
    const auto make = [&](std::unique_ptr<Part>& half, std::size_t first, std::size_t count) {
      half = std::make_unique<Part>(first, range(points_, first, count));
      divide(*half);
    };
    run_both(
        part, [&] { make(part.lower, part.first, lower); },
        [&] { make(part.upper, part.first + lower, part.count - lower); });
  }

  void settle(Part& part) {
    if (part.count >= parallel_points) pareto_.budget_.check();
    if (!part.lower) return settle_leaf(part);
    run_both(
        part, [&] { settle(*part.lower); }, [&] { settle(*part.upper); });
  }

  void settle_leaf(Part& leaf) {
    LeafScratch& scratch = pareto_.scratch_->of_thread.local();
    const Points points = range(points_, leaf.first, leaf.count);
    scratch.shifted.clear();
    add_within(points, leaf.box, scratch.shifted);
    const bool is_capped = pareto_.rivals_ == Rivals::nearest && leaf.count <= sieve_bits;
    add_rivals(root_, leaf, is_capped ? leaf.count + nearest_rivals : SIZE_MAX, scratch.shifted);
    const Points own = range(scratch.shifted, 0, leaf.count);
    const Points rivals = range(scratch.shifted, leaf.count, scratch.shifted.size() - leaf.count);

    std::uint8_t* keep = reuse(scratch.keep, leaf.count);
    if (const auto grid = grid_for(leaf)) {
      kernels_.grid_minima(*grid, own, rivals, reuse(scratch.grid, grid->bytes), keep);
    } else {
      scratch.starts.assign(1, 0);
      for (std::size_t axis = 0; axis < pareto_.axes_; ++axis) {
        scratch.starts.push_back(
            static_cast<std::uint32_t>(scratch.starts.back() + leaf.box.extent(axis)));
      }
      std::uint64_t* sets = reuse(scratch.sets, scratch.starts.back() * sieve_bits / 64);
      kernels_.sieve_minima(scratch.starts, own, rivals, sets, keep);
    }

    Coordinate* out = minimal_[leaf.first].data();
    std::size_t kept = 0;
    for (std::size_t point = 0; point < points.count; kept += keep[point++]) {
      copy_point(points[point], points.cells, out + kept * points.cells);
      if (ids_) ids_[leaf.first + kept] = ids_[leaf.first + point];
    }
    leaf.minimal.store(kept, std::memory_order_release);
  }

  /// A finished leaf gives only its minimal points as rivals: whatever the others dominate, some
  /// minimal point does too. The parts that were split off last come first, as they are nearest.
  void add_rivals(const Part& part, const Part& leaf, std::size_t enough,
                  Rows<Coordinate>& rivals) const {
    if (part.first >= leaf.first || rivals.size() >= enough ||
        !kernels_.is_below(part.box.low.data(), leaf.box.high.data(), points_.row_size())) {
      return;
    }
    if (part.lower) {
      add_rivals(*part.upper, leaf, enough, rivals);
      add_rivals(*part.lower, leaf, enough, rivals);
      return;
    }
    const std::size_t minimal = part.minimal.load(std::memory_order_acquire);
    add_within(minimal == Part::unsettled ? range(points_, part.first, part.count)
                                          : range(minimal_, part.first, minimal),
               leaf.box, rivals);
  }

  void add_within(Points points, const Box& box, Rows<Coordinate>& rows) const {
    const std::size_t before = rows.size();
    rows.resize(before + points.count);
    rows.resize(before + kernels_.copy_into_box(points, box.low.data(), box.high.data(),
                                                rows.data() + before * points.cells));
  }

  /// Moves the part's minimal points to row `to`, and returns the row after them.
  std::size_t close_gaps(const Part& part, std::size_t to) {
    if (part.lower) return close_gaps(*part.upper, close_gaps(*part.lower, to));
    const Points kept = range(minimal_, part.first, part.minimal);
    std::memmove(minimal_[to].data(), kept.data, kept.count * kept.cells * sizeof(Coordinate));
    if (ids_) std::memmove(ids_ + to, ids_ + part.first, kept.count * sizeof(NodeId));
    return to + kept.count;
  }

  const PointKernels& kernels_ = point_kernels();
  const ParetoFilter& pareto_;
  Rows<Coordinate>& points_;
  Rows<Coordinate>& minimal_;
  NodeId* ids_;
  Part root_;
};

ParetoFilter::ParetoFilter(std::size_t axes, Budget& budget, Rivals rivals)
    : axes_(axes),
      rivals_(rivals),
      budget_(budget),
      grid_bytes_(std::min(max_grid_bytes, budget.free_bytes() / 32 / budget.threads())),
      scratch_(new Scratch{tbb::enumerable_thread_specific<LeafScratch>(
                               [axes, &budget] { return LeafScratch(padded(axes), budget); }),
                           {padded(axes), budget},
                           {padded(axes), budget},
                           Buffer<Coordinate>(budget)}) {}

ParetoFilter::~ParetoFilter() = default;

void ParetoFilter::find(Rows<Coordinate>& points, Rows<Coordinate>& minimal) {
  minimal.clear();
  if (!points.empty()) Search(*this, points, minimal).run();
}

Buffer<NodeId> ParetoFilter::find_indices(Rows<Coordinate>& points) {
  Buffer<NodeId> indices(points.size(), budget_);
  if (points.empty()) return indices;
  std::iota(indices.begin(), indices.end(), 0);
  close_up_sparse_axes(points, scratch_->places);
  scratch_->minimal.clear();
  Search(*this, points, scratch_->minimal, indices.data()).run();
  indices.resize(scratch_->minimal.size());
  return indices;
}

Buffer<NodeId> ParetoFilter::find_indices(const Rows<std::int32_t>& points) {
  Buffer<NodeId> indices(budget_);
  for (std::size_t first = 0, count = points.size(); first < points.size(); first += count) {
    count = std::min(count, points.size() - first);
    while (!narrow(points, first, count, scratch_->narrowed, budget_)) count = max_extent;
    const Buffer<NodeId> in_run = find_indices(scratch_->narrowed);
    indices.reserve(indices.size() + in_run.size());
    for (const NodeId index : in_run) indices.push_back(static_cast<NodeId>(first + index));
  }
  return indices;
}

}  // namespace lcsdd::internal
