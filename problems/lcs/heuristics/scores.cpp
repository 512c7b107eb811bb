#include <lcsdd/problems/lcs/heuristics/scores.hpp>

#include <lcsdd/bounds/pair_table.hpp>
#include <lcsdd/mdd/support/parallel.hpp>

namespace lcsdd::internal {
namespace {

/// Adds to each position's place the position in the pivot that an LCS of the two pairs it with.
void add_places(Sequence string, Sequence pivot, const PairView& lengths, float weight,
                Buffer<float>& places) {
  std::uint32_t other = 0;
  for (std::uint32_t at = 0; at < string.size(); ++at) {
    const auto matches = [&] { return other < pivot.size() && string[at] == pivot[other]; };
    while (other < pivot.size() && !matches() &&
           lengths.at(at, other + 1) > lengths.at(at + 1, other))
      ++other;
    // A symbol that the pivot lacks lies between two of its own.
    places[at + 1] +=
        weight * (matches() ? static_cast<float>(++other) : static_cast<float>(other) + 0.5F);
  }
}

}  // namespace

LengthScores::LengthScores(std::size_t longest, Budget& budget) : logarithms_(longest + 1, budget) {
  for (std::size_t rest = 0; rest <= longest; ++rest) {
    logarithms_[rest] = std::log(static_cast<float>(rest) + 0.5F);
  }
}

ChanceScores::ChanceScores(std::size_t longest, std::size_t letters, Budget& budget)
    : letters_(letters),
      chances_(1 / static_cast<double>(letters), longest, longest / letters + 1, budget) {}

/// The paper takes the shortest rest among the children, which is about `letters` shorter.
void ChanceScores::adapt(const LayerSketch& layer) {
  word_ = std::max<std::size_t>(2, layer.shortest_rest / letters_) - 1;
}

ExpectedScores::ExpectedScores(const Sequences& sequences, std::size_t letters,
                               std::size_t longest_word, Budget& budget)
    : sequences_(sequences),
      log_letters_(std::log(static_cast<float>(letters))),
      chances_(1 / static_cast<double>(letters), sequences.longest(), longest_word, budget) {}

void ExpectedScores::adapt(const LayerSketch& layer) {
  std::vector<std::uint32_t> rests(layer.best.size());
  for (std::size_t string = 0; string < rests.size(); ++string) {
    rests[string] = static_cast<std::uint32_t>(sequences_[string].size()) - layer.best[string];
  }
  // A child has one letter fewer to come.
  word_ = static_cast<std::size_t>(std::max(1.0F, exactly(rests) - 0.5F));
}

void SuffixScores::adapt(const LayerSketch& layer) {
  const auto is_likely = [&](std::size_t word) {
    double log_fitting = chances_.log_words(word);
    for (std::size_t string = 0; string < layer.best.size(); ++string) {
      log_fitting += chances_.log_chances(word, string)[layer.best[string]];
    }
    return log_fitting >= 0;
  };
  while (word_ < chances_.longest_word() && is_likely(word_ + 1)) ++word_;
  while (word_ > 1 && !is_likely(word_)) --word_;
}

AlignedScores::AlignedScores(const Sequences& sequences, std::span<const std::size_t> pivots,
                             float scale, Budget& budget)
    : places_(make_in_parallel(sequences.size(), [&](std::size_t string) {
        budget.check();
        Buffer<float> places(sequences[string].size() + 1, 0, budget);
        for (const std::size_t pivot : pivots) {
          const PairTable table(sequences[string], sequences[pivot], sequences.letters, budget);
          add_places(sequences[string], sequences[pivot], table.view(),
                     1 / (scale * static_cast<float>(pivots.size())), places);
        }
        return places;
      })) {}

void AlignedScores::adapt(const LayerSketch& layer) {
  front_ = 0;
  for (std::size_t string = 0; string < places_.size(); ++string) {
    front_ = std::max(front_, places_[string][layer.best[string]]);
  }
}

}  // namespace lcsdd::internal
