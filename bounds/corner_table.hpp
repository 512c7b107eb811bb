// Where the common subsequences of three to five strings can begin, for each length.
//
// A *match* is an occurrence of one letter in each string, written as their ranks: r stands for the
// letter's r-th occurrence. If a match begins a common subsequence of some length, so does every
// earlier match of its letter. So only the latest ones are kept: the *corners*.
#pragma once

#include <lcsdd/bounds/kernels/limit_kernels.hpp>
#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/mdd/support/buffer.hpp>

#include <span>
#include <utility>

namespace lcsdd::internal {

/// The corners of one letter and length, in a byte for each rank. Where the ranks span more than a
/// byte they are rounded up, which lets more matches pass.
class Corners {
 public:
  explicit Corners(Budget& budget) : below_high_(budget) {}

  /// From the ranks that they have in the reversed strings.
  /// @param counts of the letter in each string.
  Corners(Points reversed, std::span<const Coordinate> counts, Budget& budget);

  /// A copy.
  Corners(const CornerView& view, std::size_t strings, Budget& budget)
      : below_high_(view.below_high, view.below_high + view.count * strings, budget), view_(view) {
    view_.below_high = below_high_.data();
  }

  Corners(Corners&&) = default;
  Corners& operator=(Corners&&) = default;

  [[nodiscard]] const CornerView& view() const { return view_; }

 private:
  Buffer<std::uint8_t> below_high_;
  CornerView view_;
};

class CornerTable {
 public:
  /// What a table can be asked about.
  struct Scope {
    /// The lowest target. The table may lack the matches that lie on no path so long.
    Value floor = 1;
    Value min_length = 1;
    Value max_length = unbounded;

    [[nodiscard]] bool has(Value length) const {
      return min_length <= length && length <= max_length;
    }
  };

  CornerTable(std::size_t letters, const Scope& scope, Budget& budget)
      : letters_(letters), scope_(scope), corners_(budget) {}

  [[nodiscard]] const Scope& scope() const { return scope_; }

  /// The highest length that it has corners for.
  [[nodiscard]] Value last_length() const {
    return scope_.min_length - 1 + static_cast<Value>(corners_.size() / letters_);
  }

  /// Adds the corners of the next letter: all letters for the lowest length, and so on upward.
  void add(Corners corners) { corners_.push_back(std::move(corners)); }

  /// A match of `letter` begins a common subsequence of `length`, which is in the scope, only if
  /// its ranks are at most those of one of these.
  [[nodiscard]] const CornerView& corners(Value length, Symbol letter) const {
    static constexpr CornerView none;
    const std::size_t at = (length - scope_.min_length) * letters_ + letter;
    return at < corners_.size() ? corners_[at].view() : none;
  }

 private:
  std::size_t letters_;
  Scope scope_;
  Buffer<Corners> corners_;
};

/// A table, and for each of its strings the cell of a state that holds it.
struct TableView {
  const CornerTable* table = nullptr;
  std::size_t strings = 0;
  PerTableString<std::size_t> cells{};
};

}  // namespace lcsdd::internal
