// Holds a rung to a width. A layer is an exact cutset, so one that is too wide can be halved, and
// the halves be searched one after the other, depth first.
//
// The halves cannot drop each other's dominated nodes, so a cut is paid for in time. It goes across
// the layer's widest axis, which keeps neighbours together.
#pragma once

#include <lcsdd/mdd/layers.hpp>
#include <lcsdd/mdd/point_kernels.hpp>

#include <vector>

namespace lcsdd::internal::lcs {

struct TooManyBatches {};

class Batches {
 public:
  struct Half {
    Value depth;
    std::size_t cuts;
    Buffer<Coordinate> cells;
  };

  /// So many cuts on one path mean more batches than could ever be searched.
  static constexpr std::size_t max_cuts = 20;

  Batches(std::size_t width, Budget& budget) : width_(width), budget_(budget) {}

  /// Puts halves of the layer aside until it fits.
  /// @throws TooManyBatches if that takes more than `max_cuts`.
  void fit(Layer<Coordinate>& layer);

  /// Fills an empty layer with the half that was last put aside, if there is one.
  void resume(Layer<Coordinate>& layer);

  void put_aside(Value depth, Buffer<Coordinate> cells) {
    waiting_.push_back({depth, 0, std::move(cells)});
  }
  [[nodiscard]] const std::vector<Half>& waiting() const { return waiting_; }
  [[nodiscard]] std::size_t cells() const {
    std::size_t sum = 0;
    for (const Half& half : waiting_) sum += half.cells.size();
    return sum;
  }

 private:
  std::size_t width_;
  Budget& budget_;
  std::vector<Half> waiting_;
  /// On the way to the present layer.
  std::size_t cuts_ = 0;
};

}  // namespace lcsdd::internal::lcs
