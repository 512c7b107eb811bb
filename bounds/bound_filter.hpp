// Prunes matches that cannot begin a common subsequence of a given length in some pair or triple of
// the strings. That is valid, since what all the strings have in common, any two or three have.
//
// A match is a point of *ranks*: r stands for its letter's r-th occurrence in a string. The tables
// are unpacked into dense `LimitTable`s, but only for one letter, one length and the box of one
// layer, so they stay in the cache. One entry serves all the triples that share its two axes, so k
// strings take about k²/4 lookups for their k³/6 triples.
#pragma once

#include <lcsdd/bounds/occurrences.hpp>
#include <lcsdd/bounds/pair_tables.hpp>
#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/mdd/point_kernels.hpp>
#include <lcsdd/mdd/support/buffer.hpp>

#include <array>
#include <span>
#include <vector>

namespace lcsdd::internal {

// Where common subsequences of three strings can begin, for each length. If a match begins one, so
// does every earlier match of its letter. So only the maximal matches are kept: the *corners*.

class TripleTable {
 public:
  using Corner = std::array<Coordinate, 3>;

  /// @param floor the lowest target that it serves. It may lack matches on no path that long.
  TripleTable(std::size_t letters, Value floor, Budget& budget)
      : letters_(letters), floor_(floor), corners_(budget) {}

  /// Adds the corners of the next letter: all letters for length 1, then for length 2, and so on.
  void add(Buffer<Corner> corners) { corners_.push_back(std::move(corners)); }

  [[nodiscard]] Value floor() const { return floor_; }

  /// A match of `letter` begins a common subsequence of `length`, at least 1, if its ranks are at
  /// most those of one of these.
  [[nodiscard]] std::span<const Corner> corners(Value length, Symbol letter) const {
    const std::size_t at = (length - 1) * letters_ + letter;
    return at < corners_.size() ? corners_[at] : std::span<const Corner>();
  }

 private:
  std::size_t letters_;
  Value floor_;
  Buffer<Buffer<Corner>> corners_;
};

/// A triple table, and the cells of a point that hold its strings.
struct TripleView {
  const TripleTable* table = nullptr;
  std::array<std::size_t, 3> cells{};
};

/// The tables that a `BoundFilter` reads. Each string must be in one of the pairs or triples.
struct BoundTables {
  std::span<const Occurrences> strings;
  std::span<const PairView> pairs{};
  std::span<const TripleView> triples{};
};

class BoundFilter {
 public:
  BoundFilter(const BoundTables& tables, Budget& budget);

  /// Prepares for the next occurrences of `letter` from the positions in `box`.
  /// @param length of the common subsequence that a match must begin, at least 1.
  void draw(Symbol letter, const Box& box, Value length);

  /// Keeps the ids of the points that pass, and counts them. Threads may call it at once.
  [[nodiscard]] std::size_t apply(Points points, std::span<std::uint16_t> ids) const;

 private:
  /// The table that limits one cell of a `LimitTable`. For a triple, `order` says where the two
  /// axes and that cell are in a `Corner`.
  struct Source {
    std::size_t cell;
    const PairView* pair;
    const TripleTable* triple;
    std::array<std::size_t, 3> order;
  };
  struct Lookup {
    LimitTable table;
    std::vector<Source> sources;
    Rows<Coordinate> limits;
  };

  void add(std::size_t first_axis, std::size_t second_axis, const Source& source, Budget& budget);
  void draw_pair(Lookup& lookup, const Source& source, Symbol letter, const Box& box,
                 Value length) const;

  const PointKernels& kernels_ = point_kernels();
  std::span<const Occurrences> strings_;
  std::vector<Lookup> lookups_;
};

}  // namespace lcsdd::internal
