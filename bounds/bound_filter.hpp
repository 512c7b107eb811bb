// Prunes matches that cannot begin a common subsequence of a given length in some two to five of
// the strings. That is valid, since what all the strings have in common, any few of them have.
//
// The tables are drawn into dense `LimitGrid`s, but only for one letter, one length and the box of
// one layer, so they are small. A grid that would still be large is made coarser, which lets more
// matches pass.
#pragma once

#include <lcsdd/bounds/corner_table.hpp>
#include <lcsdd/bounds/occurrences.hpp>
#include <lcsdd/bounds/pair_tables.hpp>

#include <tbb/enumerable_thread_specific.h>

#include <span>
#include <vector>

namespace lcsdd::internal {

struct BoundTables {
  std::span<const Occurrences> strings;
  std::span<const PairView> pairs{};
  std::span<const TableView> tables{};
};

/// The tables that have this length, less those whose strings are all in a larger one.
std::vector<TableView> telling_tables(std::span<const TableView> tables, Value length);

class BoundFilter {
 public:
  explicit BoundFilter(Budget& budget) : budget_(budget), limits_(budget) {}

  /// Prepares for the next occurrences of `letter` from some positions.
  /// @param box encloses the positions, of which there are `count`.
  /// @param length of the common subsequence that a match must begin, at least 1.
  /// @param tables each has that length.
  /// @returns false if no match can pass. The filter must then not be applied.
  bool draw(const BoundTables& tables, Symbol letter, Value length, const Box& box,
            std::size_t count);

  enum class Effort {
    whole,
    while_it_pays,  ///< It stops once the grids prune little, and so lets more matches pass.
  };

  /// Leaves in the batch the matches that pass, with their ranks less the `range`'s lowest. Threads
  /// may call it at once.
  void apply(Batch& batch, Effort effort) const;

  struct Range {
    Coordinate low;
    Coordinate high;
  };
  /// The ranks in one string that can pass.
  [[nodiscard]] Range range(std::size_t string) const { return ranges_[string]; }
  [[nodiscard]] std::size_t strings() const { return ranges_.size(); }

 private:
  /// Neighbouring batches fail for like reasons, so the grids that pruned most of late go first.
  struct Trial {
    std::uint32_t grid;
    float pruned_share;
  };
  /// What a grid is drawn from: one of the two.
  struct Source {
    const PairView* pair;
    const CornerView* corners;
  };

  bool find_ranges(const BoundTables& tables, Symbol letter, Value length, const Box& box);
  void add_grid(std::span<const std::size_t> cells, Source source, std::size_t max_bytes);

  const LimitKernels& kernels_ = limit_kernels();
  Budget& budget_;
  std::vector<Range> ranges_;
  std::vector<LimitGrid> grids_;
  std::vector<Source> sources_;
  Buffer<std::uint8_t> limits_;
  /// Each thread's, for each effort.
  mutable tbb::enumerable_thread_specific<std::array<std::vector<Trial>, 2>> trials_;
};

}  // namespace lcsdd::internal
