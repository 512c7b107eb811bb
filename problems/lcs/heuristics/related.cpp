#include <lcsdd/problems/lcs/heuristics/related.hpp>

#include <lcsdd/problems/common/trimmed_run.hpp>
#include <lcsdd/problems/lcs/heuristics/anchors.hpp>
#include <lcsdd/problems/lcs/heuristics/conserved_columns.hpp>

#include <algorithm>
#include <array>

namespace lcsdd::internal::lcs {
namespace {

/// Window LNS stops after this many sweeps in a row that gain nothing.
constexpr std::size_t idle_sweeps = 3;

/// A word's latest embedding, walked from its end.
class LateEmbedding {
 public:
  LateEmbedding(Sequence word, const Sequences& sequences) : word_(word), sequences_(sequences) {
    for (const Sequence string : sequences.strings) starts_.push_back(string.size());
  }

  /// The symbols that have not been embedded yet.
  [[nodiscard]] Sequence rest() const { return word_; }
  /// Where the embedded symbols start in each string.
  [[nodiscard]] const std::vector<std::size_t>& starts() const { return starts_; }

  void embed_next() {
    for (std::size_t string = 0; string < starts_.size(); ++string) {
      while (sequences_[string][--starts_[string]] != word_.back()) continue;
    }
    word_ = word_.first(word_.size() - 1);
  }

 private:
  Sequence word_;
  Sequences sequences_;
  std::vector<std::size_t> starts_;
};

/// Offers the conserved columns of a pivot, polished and recombined with the best solution.
void try_pivot(std::size_t pivot, Heuristics& heuristics, RunContext& context) {
  Word word = conserved_symbols(context.sequences, pivot, context.budget);
  context.offer({word}, "conserved columns");
  word = heuristics.polish(std::move(word), 1, forever);
  context.offer({recombined(word, context.incumbent.solution().symbols, context.sequences)},
                "recombination");
}

}  // namespace

Word recombined(Sequence one, Sequence other, const Sequences& sequences) {
  std::array embeddings{LateEmbedding(one, sequences), LateEmbedding(other, sequences)};
  std::array rests{one, other};
  Word reversed;
  const auto take_longer = [&](std::array<std::size_t, 2> kept) {
    const std::size_t best = rests[0].size() - kept[0] >= rests[1].size() - kept[1] ? 0 : 1;
    reversed.insert(reversed.end(), rests[best].rbegin(),
                    rests[best].rend() - static_cast<std::ptrdiff_t>(kept[best]));
    rests = {rests[0].first(kept[0]), rests[1].first(kept[1])};
  };
  while (!embeddings[0].rest().empty() && !embeddings[1].rest().empty()) {
    embeddings[embeddings[0].starts()[0] >= embeddings[1].starts()[0] ? 0 : 1].embed_next();
    if (embeddings[0].starts() == embeddings[1].starts()) {
      take_longer({embeddings[0].rest().size(), embeddings[1].rest().size()});
    }
  }
  take_longer({0, 0});
  return oriented(reversed, Direction::backward);
}

void improve_related(FreshStarts starts, RunContext& context) {
  const SolveOptions options{.seed = context.next_seed()};
  const std::unique_ptr<Heuristics> heuristics = Heuristics::make(options, context);
  const Effort narrow{.width = 40, .filter = 8};
  const Sequences& sequences = context.sequences;
  if (starts >= FreshStarts::conserved_columns && !context.is_solved()) {
    try_pivot(central_string(sequences, context.budget), *heuristics, context);
  }
  if (starts >= FreshStarts::beams && sequences.longest() <= max_length_for_beams) {
    for (const Direction direction : {Direction::forward, Direction::backward}) {
      if (!context.is_solved()) heuristics->beam({BeamGuide::aligned, direction}, narrow);
    }
  }
  heuristics->polish(context.incumbent.solution().symbols, idle_sweeps, forever);
}

void seek_related_solution(double seconds, RunContext& context, FreshStarts starts) {
  context.budget.within(seconds, [&] {
    TrimmedRun run(context, context.sequences.indices());
    improve_related(starts, run.context());
  });
}

void recombine_pivots(double seconds, Heuristics& heuristics, RunContext& context) {
  context.budget.within(seconds, [&] {
    while (!context.is_solved()) {
      try_pivot(context.next_seed() % context.sequences.size(), heuristics, context);
    }
  });
}

}  // namespace lcsdd::internal::lcs
