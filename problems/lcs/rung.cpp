#include <lcsdd/problems/lcs/rung.hpp>

#include <lcsdd/mdd/parallel.hpp>
#include <lcsdd/problems/lcs/letter_expander.hpp>

#include <utility>

namespace lcsdd::internal::lcs {
namespace {

class SteeredExpander {
 public:
  SteeredExpander(LetterExpander& expander, const RungOptions& options, RungResult& result)
      : expander_(expander), options_(options), result_(result) {}

  void expand(const Layer<Rank>& layer, Layer<Rank>& children) {
    result_.depth = layer.nodes[0].value;
    result_.target = std::max(result_.target, options_.steer(result_.depth, layer.size()));
    expander_.expand(layer, std::max(1, result_.target - result_.depth), children, options_.table);
  }

 private:
  LetterExpander& expander_;
  const RungOptions& options_;
  RungResult& result_;
};

struct KeepAll {
  static void select(Layer<Rank>& children, Layer<Rank>& layer) { std::swap(children, layer); }
};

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

RungResult compile_rung(const Projection& projection, const RungOptions& options, Budget& budget) {
  const Sequences sequences = projection.sequences();
  const std::vector<Occurrences> strings = make_in_parallel(sequences.size(), [&](std::size_t at) {
    return Occurrences(sequences[at], sequences.letters, budget);
  });
  Reach reach{.strings = strings, .triples = options.triples};
  if (reach.triples.empty() || reach.triples.size() < triples_of(strings.size()).size()) {
    reach.pairs = projection.model().pairs();
  }
  LetterExpander expander(reach, sequences.letters, budget);
  Compilation<NarrowModel> run{.model = projection.model(), .budget = budget};
  RungResult result;
  compile_layers(run, SteeredExpander(expander, options, result), KeepAll());
  return result;
}

}  // namespace lcsdd::internal::lcs
