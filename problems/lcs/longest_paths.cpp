#include <lcsdd/problems/lcs/longest_paths.hpp>

#include <lcsdd/problems/lcs/estimates.hpp>
#include <lcsdd/problems/lcs/ladder.hpp>
#include <lcsdd/problems/lcs/letter_expander.hpp>
#include <lcsdd/problems/lcs/reach_cache.hpp>
#include <lcsdd/problems/lcs/recording.hpp>
#include <lcsdd/problems/lcs/root.hpp>
#include <lcsdd/problems/run.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace lcsdd::internal::lcs {
namespace {

// Shares of the time left. The ladder's last rung has to be compiled again, for a lower target, and
// if that fails there must be time for a smaller one.
constexpr double share_for_ladder = 0.4;
constexpr double share_for_subset = 0.7;

constexpr std::size_t estimate_width = 256;

bool fits_a_rung(Sequence string) { return string.size() <= Occurrences::max_length; }

/// The witness as far as it fits a rung, and then the first other strings that do, up to `size`.
Subset fill_up(Subset witness, std::size_t size, const Sequences& sequences) {
  std::erase_if(witness, [&](std::size_t string) { return !fits_a_rung(sequences[string]); });
  for (std::size_t string = 0; string < sequences.size() && witness.size() < size; ++string) {
    if (fits_a_rung(sequences[string]) && std::ranges::count(witness, string) == 0) {
      witness.push_back(string);
    }
  }
  std::ranges::sort(witness);
  return witness;
}

struct Witnesses {
  /// The best subset of each size that improved the bound, and a pair in any case.
  std::map<std::size_t, Subset> by_size{{2, {}}};
  std::optional<StopReason> limit{};
};

/// The ladder has a ledger of its own, in which no letter count can hide a rung's witness.
Witnesses climb(const Sequences& sequences, const DiagramOptions& options, Budget& budget,
                Ledger& ledger) {
  Witnesses witnesses;
  Ledger rungs(budget, [&](const Improvement& improvement) {
    const Subset& witness = rungs.result.witness;
    witnesses.by_size[witness.size()] = witness;
    ledger.prove(improvement.upper_bound, improvement.source, witness);
  });
  const RootPairs pairs = bound_by_pairs(sequences, seconds_for_pairs(budget), budget, rungs);
  const LadderOptions ladder{pairs.shortest, options.subset_size, options.seed};
  const auto stop = budget.within(share_for_ladder * budget.remaining_seconds(), [&] {
    witnesses.limit = climb_ladder(sequences, ladder, budget, rungs);
  });
  if (stop) witnesses.limit = stop;
  return witnesses;
}

/// The layers of the reversed strings' rung, as its expander and its policy.
class Suffixes {
 public:
  /// @param target the strings have a common subsequence of this length.
  Suffixes(const Projection& reversed, Value target, Budget& budget) {
    const Sequences sequences = reversed.sequences();
    const Subset all = every_string(sequences);
    ReachCache tables(sequences, budget);
    const std::vector<TripleView> triples = tables.prepare(
        all, {.target = target, .floor = target, .seconds = budget.remaining_seconds() / 2});
    std::vector<Occurrences> strings;
    for (const Sequence string : sequences.strings) {
      strings.emplace_back(string, sequences.letters, budget);
    }
    Reach reach{.strings = strings, .triples = triples};
    if (triples.empty() || triples.size() < triples_of(all.size()).size()) {
      reach.pairs = reversed.model().pairs();
    }
    LetterExpander expander(reach, sequences.letters, budget);
    Compilation<NarrowModel> run{.model = reversed.model(), .budget = budget};
    compile_layers(run, Screened{expander, target}, *this);
  }

  void select(Layer<Rank>& children, Layer<Rank>& layer) {
    std::swap(children, layer);
    const Rank* cells = layer.states.data();
    layers_.emplace_back(cells, cells + layer.size() * layer.states.row_size(),
                         layer.nodes.get_allocator());
  }

  [[nodiscard]] Value optimum() const { return static_cast<Value>(layers_.size() - 1); }

  /// Rows of the lengths of suffixes that have so many common symbols. Among them is a lower bound
  /// of each such row that ends a longest common subsequence.
  [[nodiscard]] std::span<const Rank> with(Value symbols) const { return layers_[symbols]; }

 private:
  struct Screened {
    void expand(const Layer<Rank>& layer, Layer<Rank>& children) const {
      expander.expand(layer, std::max(1, target - layer.nodes[0].value), children);
    }

    LetterExpander& expander;
    Value target;
  };

  std::vector<Buffer<Rank>> layers_;
};

/// Keeps the nodes that enough symbols can follow to reach the optimum.
class LongestPathPolicy {
 public:
  LongestPathPolicy(Compilation<NarrowModel>& run, const Sequences& sequences,
                    const Suffixes& suffixes)
      : run_(run), sequences_(sequences), suffixes_(suffixes), rests_(run.model.state_size()) {}

  void select(const Layer<Rank>& children, Layer<Rank>& layer) {
    Pacer pacer(run_.budget, 1 << 20);
    const auto suffixes = suffixes_.with(suffixes_.optimum() - children.nodes[0].value);
    for (std::size_t child = 0; child < children.size(); ++child, pacer.step(suffixes.size())) {
      for (std::size_t string = 0; string < sequences_.size(); ++string) {
        rests_[string] =
            static_cast<Rank>(sequences_[string].size() - children.states[child][string]);
      }
      if (run_.model.first_cover(suffixes, rests_) < suffixes.size() / rests_.size()) {
        layer.add(children.nodes[child], children.states[child]);
      } else {
        run_.recorder.drop(children.nodes[child].id);
      }
    }
  }

 private:
  Compilation<NarrowModel>& run_;
  Sequences sequences_;
  const Suffixes& suffixes_;
  std::vector<Rank> rests_;
};

CompiledDiagram compile_subset(const Sequences& sequences, const Subset& subset, Budget& budget,
                               Ledger& ledger) {
  const Word estimate = Estimates(sequences, budget).both_ways(subset, estimate_width);
  const Suffixes suffixes(Projection(sequences, subset, budget, Direction::backward),
                          static_cast<Value>(estimate.size()), budget);
  ledger.prove(suffixes.optimum(), fmt::format("projection on {} strings", subset.size()), subset);
  const Projection projection(sequences, subset, budget);
  return record<Rank>(projection.model(), sequences,
                      {.method = DiagramMethod::projection, .strings = subset}, budget,
                      [&](Compilation<NarrowModel>& run) {
                        compile_layers(run, NodeExpander(run),
                                       LongestPathPolicy(run, projection.sequences(), suffixes));
                      });
}

}  // namespace

bool can_project(const Sequences& sequences) {
  return std::ranges::count_if(sequences.strings, fits_a_rung) >= 2;
}

CompiledDiagram compile_projection(const Sequences& sequences, const DiagramOptions& options,
                                   Budget& budget, Ledger& ledger) {
  require(can_project(sequences), "a projection needs two strings of at most 32000 symbols");
  Witnesses witnesses = climb(sequences, options, budget, ledger);
  auto& subsets = witnesses.by_size;
  // The last witness is smaller than was asked for if more strings prove no lower bound.
  if (!witnesses.limit) subsets.emplace(options.subset_size, subsets.rbegin()->second);
  for (auto entry = subsets.rbegin();; ++entry) {
    const Subset subset = fill_up(entry->second, entry->first, sequences);
    const double share = subset.size() > 2 ? share_for_subset : 1;
    CompiledDiagram diagram;
    const auto stop = budget.within(share * budget.remaining_seconds(), [&] {
      diagram = compile_subset(sequences, subset, budget, ledger);
    });
    if (!stop) {
      if (!diagram.stopped_by) diagram.stopped_by = witnesses.limit;
      return diagram;
    }
    if (subset.size() == 2) throw Stopped{*stop};
    witnesses.limit = stop;
  }
}

}  // namespace lcsdd::internal::lcs
