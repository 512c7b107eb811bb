#include <lcsdd/problems/lcs/ladder/backward_layers.hpp>

#include <lcsdd/problems/lcs/ladder/triple_cache.hpp>

#include <utility>

namespace lcsdd::internal::lcs {

BackwardLayers::BackwardLayers(const Sequences& sequences, Subset subset, std::size_t bytes,
                               Budget& budget)
    : sequences_(sequences),
      subset_(std::move(subset)),
      budget_(budget),
      layers_(bytes, budget),
      rests_(padded(subset_.size())) {}

Value BackwardLayers::compile(Value target) {
  const OwnedSequences reversed(sequences_, subset_, Direction::backward);
  const RungTables tables(reversed.view(), reversed.view().indices(), target, budget_);
  const RungOptions options{.triples = tables.triples, .window = &layers_};
  return compile_rung(tables.projection, options, budget_, target).depth;
}

}  // namespace lcsdd::internal::lcs
