#include <lcsdd/problems/lcs/ladder/layer_window.hpp>

#include <lcsdd/problems/lcs/ladder/table_planner.hpp>

#include <algorithm>
#include <functional>
#include <utility>

namespace lcsdd::internal::lcs {

void LayerWindow::add(Value depth, Points states) {
  if (depth != depth_ + static_cast<Value>(layers_.size())) {
    layers_.clear();
    bytes_ = 0;
    depth_ = depth;
  }
  const std::size_t cells = states.count * states.cells;
  for (bytes_ += cells * sizeof(Coordinate); bytes_ > room_ && layers_.size() > 1; ++depth_) {
    bytes_ -= layers_.front().size() * sizeof(Coordinate);
    layers_.pop_front();
  }
  layers_.emplace_back(states.data, states.data + cells, budget_);
}

std::optional<std::span<const Coordinate>> LayerWindow::layer(Value depth) const {
  if (depth < depth_ || depth - depth_ >= static_cast<Value>(layers_.size())) return {};
  return layers_[depth - depth_];
}

/// A state lies just past a match, so any state that is lower in every string can be its parent.
Ending LayerWindow::trace_back(const Sequences& sequences) const {
  Word word(layers_.size() - 1);
  const Coordinate* state = layers_.back().data();
  for (std::size_t at = word.size(); at-- > 0;) {
    word[at] = sequences[0][state[0] - 1];
    const Coordinate* parent = layers_[at].data();
    while (!std::equal(parent, parent + sequences.size(), state, std::less())) {
      parent += padded(sequences.size());
    }
    state = parent;
  }
  return {std::move(word), {state, state + sequences.size()}};
}

BackwardLayers::BackwardLayers(const Sequences& sequences, Subset subset, std::size_t bytes,
                               Budget& budget)
    : sequences_(sequences),
      subset_(std::move(subset)),
      budget_(budget),
      layers_(bytes, budget),
      rests_(padded(subset_.size())) {}

Value BackwardLayers::compile(Value target) {
  const OwnedSequences reversed(sequences_, subset_, Direction::backward);
  RungTables tables(reversed.view(), reversed.view().indices(), target, budget_);
  const RungOptions options = filtered_by(tables.planner, {.window = &layers_});
  return compile_rung(tables.projection, options, budget_, target).depth;
}

}  // namespace lcsdd::internal::lcs
