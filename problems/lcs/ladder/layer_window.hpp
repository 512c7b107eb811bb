// Copies of a rung's latest layers, from which solutions and completion bounds are read.
#pragma once

#include <lcsdd/bounds/kernels/row_kernels.hpp>
#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/mdd/point_kernels.hpp>
#include <lcsdd/problems/lcs/ladder/projection.hpp>

#include <cstdint>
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

  /// Adds a layer, dropping the oldest if need be but never the last two. A gap in depth drops all.
  void add(Value depth, Points states);

  /// The states of a layer, end to end, if it is there.
  [[nodiscard]] std::optional<std::span<const Coordinate>> layer(Value depth) const;

  /// Traces a path back from the last layer to the first. There must be a layer.
  [[nodiscard]] Ending trace_back(const Sequences& sequences) const;

 private:
  std::size_t room_;
  Budget& budget_;
  std::deque<Buffer<Coordinate>> layers_;
  std::size_t bytes_ = 0;
  /// The depth of the first layer.
  Value depth_ = 0;
};

// Prunes positions in a few strings from which no longest common subsequence goes on.
//
// A state in layer k of the reversed strings' rung gives the suffix lengths that some k common
// symbols take. The last k symbols of any LCS take at least those of one such state. So a node that
// needs k more symbols is pruned if its suffixes are too short for every state of layer k.

class BackwardLayers {
 public:
  /// @param bytes for the layers. If they take more, those of the lowest k are dropped.
  BackwardLayers(const Sequences& sequences, Subset subset, std::size_t bytes, Budget& budget);

  /// Compiles the layers. If it throws, those that were finished still serve.
  /// @param target the subset, of at least two strings that fit a rung, has a word of this length.
  /// @returns the subset's optimum.
  Value compile(Value target);

  /// Whether the positions leave no room for an ending of this length, as far as its layer is kept.
  /// @param position gives that in each of the subset's strings, by its place in the subset.
  template <class Position>
  bool rule_out(Value length, Position position) {
    const auto layer = layers_.layer(length);
    if (!layer) return false;
    for (std::size_t cell = 0; cell < subset_.size(); ++cell) {
      rests_[cell] = static_cast<Coordinate>(sequences_[subset_[cell]].size() - position(cell));
    }
    poller_.step(layer->size());
    const std::size_t count = layer->size() / rests_.size();
    return kernels_.first_cover(layer->data(), count, rests_.data(), rests_.size()) == count;
  }

 private:
  const RowKernels<Coordinate>& kernels_ = kernels().narrow;
  Sequences sequences_;
  Subset subset_;
  Budget& budget_;
  LimitPoller poller_{budget_, 1 << 20};
  LayerWindow layers_;
  std::vector<Coordinate> rests_;
};

}  // namespace lcsdd::internal::lcs
