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

/// Keeps every node, and if asked a copy of every layer's states.
class KeepAll {
 public:
  KeepAll(bool retrace, Budget& budget)
      : budget_(budget), room_(budget.free_bytes() / 3), retrace_(retrace) {}

  void select(Layer<Rank>& children, Layer<Rank>& layer) {
    std::swap(children, layer);
    const std::size_t cells = layer.size() * layer.states.row_size();
    retrace_ = retrace_ && cells * sizeof(Rank) <= room_;
    if (!retrace_) return layers_.clear();
    room_ -= cells * sizeof(Rank);
    layers_.emplace_back(layer.states.data(), layer.states.data() + cells, budget_);
  }

  /// A state stands just past a match, so any state before it in every string can append that.
  [[nodiscard]] std::optional<Word> retrace(const Sequences& sequences) const {
    if (!retrace_) return {};
    Word word(layers_.size() - 1);
    const Rank* state = layers_.back().data();
    for (std::size_t depth = word.size(); depth-- > 0;) {
      word[depth] = sequences[0][state[0] - 1];
      const Rank* parent = layers_[depth].data();
      while (!std::equal(parent, parent + sequences.size(), state, std::less()))
        parent += padded(sequences.size());
      state = parent;
    }
    return word;
  }

 private:
  Budget& budget_;
  std::size_t room_;
  bool retrace_;
  std::vector<Buffer<Rank>> layers_;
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
  KeepAll policy(options.retrace, budget);
  compile_layers(run, SteeredExpander(expander, options, result), policy);
  result.solution = policy.retrace(sequences);
  return result;
}

}  // namespace lcsdd::internal::lcs
