#include <lcsdd/problems/lcs/ladder/rung.hpp>

#include <lcsdd/mdd/support/parallel.hpp>
#include <lcsdd/problems/lcs/batches.hpp>
#include <lcsdd/problems/lcs/shared_rung.hpp>

#include <utility>

namespace lcsdd::internal::lcs {
namespace {

/// The expander and the policy of a rung.
class RungCompiler {
 public:
  RungCompiler(const Projection& projection, const RungOptions& options, Budget& budget)
      : sequences_(projection.sequences()),
        options_(options),
        expander_(projection, options.triples, budget),
        batches_(options.max_width, budget),
        skips_root_(options.start != nullptr) {
    if (skips_root_) restore_batches(*options.start, sequences_, batches_, budget);
  }

  void select(Layer<Coordinate>& children, Layer<Coordinate>& layer) {
    if (std::exchange(skips_root_, false)) {
      batches_.resume(layer);
    } else {
      std::swap(children, layer);
    }
    batches_.fit(layer);
    if (options_.window) options_.window->add(layer.nodes[0].value, layer.states);
  }

  void expand(const Layer<Coordinate>& layer, Layer<Coordinate>& children) {
    const Value depth = layer.nodes[0].value;
    result.target = std::max(result.target, options_.steer(depth, layer.size()));
    // A later batch has to beat the earlier ones.
    const Value target = std::max(result.target, result.depth + 1);
    const Value length = std::max(1, target - depth);
    if (options_.shared) {
      options_.shared->expand(expander_.letters, layer, batches_, target, length, children);
    } else {
      expander_.letters.expand(layer, length, children, options_.table);
    }
    if (children.size() > 0) return;
    if (depth > result.depth) {
      result.depth = depth;
      if (options_.window) result.ending = options_.window->retrace(sequences_);
    }
    batches_.resume(children);
  }

  RungResult result;

 private:
  Sequences sequences_;
  const RungOptions& options_;
  RungExpander expander_;
  Batches batches_;
  bool skips_root_;
};

BoundTables bound_tables_of(const std::vector<Occurrences>& strings, const Projection& projection,
                            std::span<const TripleView> triples) {
  BoundTables reach{.strings = strings, .triples = triples};
  if (triples.empty() || triples.size() < triples_of(strings.size()).size()) {
    reach.pairs = projection.model().pairs();
  }
  return reach;
}

}  // namespace

std::vector<std::array<std::size_t, 3>> triples_of(std::size_t strings) {
  std::vector<std::array<std::size_t, 3>> triples;
  if (strings <= 3) return triples;
  for (std::size_t third = 2; third < strings; ++third) {
    for (std::size_t second = 1; second < std::min(third, row_block); ++second) {
      for (std::size_t first = 0; first < second; ++first) {
        const bool neighbours = first % 2 == 0 && second == first + 1;
        if (third < row_block || neighbours) triples.push_back({first, second, third});
      }
    }
  }
  return triples;
}

/// A node stands in two layers, in its letter's list, and in some lists of each busy thread.
double widest_rung_layer(std::size_t strings, std::size_t letters, const Budget& budget) {
  const std::size_t state_bytes = padded(strings) * sizeof(Coordinate);
  const std::size_t busy = std::min<std::size_t>(budget.threads(), letters);
  const std::size_t node_bytes = 4 * sizeof(Node) + (5 + 3 * busy) * state_bytes;
  return static_cast<double>(budget.free_bytes()) / static_cast<double>(node_bytes);
}

RungExpander::RungExpander(const Projection& projection, std::span<const TripleView> triples,
                           Budget& budget)
    : strings(make_in_parallel(projection.sequences().size(),
                               [sequences = projection.sequences(), &budget](std::size_t at) {
                                 return Occurrences(sequences[at], sequences.letters, budget);
                               })),
      letters(bound_tables_of(strings, projection, triples), projection.sequences().letters,
              budget) {}

RungResult compile_rung(const Projection& projection, const RungOptions& options, Budget& budget) {
  RungCompiler compiler(projection, options, budget);
  Compilation<NarrowModel> run{.model = projection.model(), .budget = budget};
  compile_layers(run, compiler, compiler);
  return std::move(compiler.result);
}

}  // namespace lcsdd::internal::lcs
