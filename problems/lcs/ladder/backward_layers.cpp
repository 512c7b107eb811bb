#include <lcsdd/problems/lcs/ladder/backward_layers.hpp>

#include <lcsdd/problems/lcs/fixed_rung.hpp>

#include <utility>

namespace lcsdd::internal::lcs {

BackwardLayers::BackwardLayers(const Sequences& sequences, Subset subset, std::size_t bytes,
                               Budget& budget)
    : sequences_(sequences),
      subset_(std::move(subset)),
      budget_(budget),
      layers_(bytes, budget),
      rests_(padded(subset_.size())) {}

Value BackwardLayers::compile(Value target, std::uint64_t& nodes) {
  const OwnedSequences reversed(sequences_, subset_, Direction::backward);
  return FixedRung(reversed.view(), target, budget_, nodes).compile(layers_).depth;
}

}  // namespace lcsdd::internal::lcs
