// Copies of a rung's latest layers, as many as fit some memory.
#pragma once

#include <lcsdd/bounds/embedding.hpp>
#include <lcsdd/mdd/point_kernels.hpp>

#include <deque>
#include <optional>
#include <span>
#include <vector>

namespace lcsdd::internal::lcs {

/// The last symbols of a common subsequence.
struct Ending {
  Word symbols{};
  /// The positions that the symbols before them reach.
  std::vector<Coordinate> start{};
};

class LayerWindow {
 public:
  LayerWindow(std::size_t bytes, Budget& budget) : room_(bytes), budget_(budget) {}

  /// Adds the next layer, or starts again with one that is not. The last two always stay.
  void add(Value depth, Points states);

  /// The states of a layer, end to end, if it is there.
  [[nodiscard]] std::optional<std::span<const Coordinate>> layer(Value depth) const;

  /// A path through all the layers. There is at least one.
  [[nodiscard]] Ending retrace(const Sequences& sequences) const;

 private:
  std::size_t room_;
  Budget& budget_;
  std::deque<Buffer<Coordinate>> layers_;
  std::size_t bytes_ = 0;
  /// Of the first layer.
  Value depth_ = 0;
};

}  // namespace lcsdd::internal::lcs
