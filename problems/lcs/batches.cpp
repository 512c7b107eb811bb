#include <lcsdd/problems/lcs/batches.hpp>

#include <lcsdd/mdd/point_kernels.hpp>

#include <algorithm>

namespace lcsdd::internal::lcs {
namespace {

/// Moves about half of at least two distinct states to the front, and counts them.
std::size_t halve(Rows<Coordinate>& states) {
  const Box box(points_of(states));
  std::size_t axis = 0;
  for (std::size_t other = 1; other < states.row_size(); ++other) {
    if (box.extent(other) > box.extent(axis)) axis = other;
  }
  std::vector<std::size_t> counts(box.extent(axis));
  for (std::size_t at = 0; at < states.size(); ++at) ++counts[states[at][axis] - box.low[axis]];
  std::size_t last = 0;
  for (std::size_t passed = counts[0]; 2 * passed < states.size() && last + 2 < counts.size();) {
    passed += counts[++last];
  }
  return point_kernels().partition(states.data(), states.size(), states.row_size(), axis,
                                   static_cast<Coordinate>(box.low[axis] + last));
}

}  // namespace

void Batches::fit(Layer<Coordinate>& layer) {
  while (layer.size() > width_) {
    if (++cuts_ > max_cuts) throw TooManyBatches{};
    const std::size_t kept = halve(layer.states);
    const Coordinate* cells = layer.states.data();
    const std::size_t size = layer.states.row_size();
    waiting_.push_back(
        {layer.nodes[0].value, cuts_,
         Buffer<Coordinate>(cells + kept * size, cells + layer.size() * size, budget_)});
    layer.states.resize(kept);
    layer.nodes.resize(kept);
  }
}

void Batches::resume(Layer<Coordinate>& layer) {
  if (waiting_.empty()) return;
  const Half& half = waiting_.back();
  layer.states.resize(half.cells.size() / layer.states.row_size());
  std::ranges::copy(half.cells, layer.states.data());
  layer.nodes.assign(layer.states.size(), {.value = half.depth});
  cuts_ = half.cuts;
  waiting_.pop_back();
}

}  // namespace lcsdd::internal::lcs
