#include <lcsdd/problems/lcs/heuristics/scores.hpp>

#include <lcsdd/bounds/pair_tables.hpp>
#include <lcsdd/mdd/support/parallel.hpp>
#include <lcsdd/problems/common/subsequence_probabilities.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace lcsdd::internal {
namespace {

void normalise(std::vector<double>& weights) {
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  for (double& weight : weights) weight = total > 0 ? weight / total : 0;
}

double entropy(const std::vector<double>& chances) {
  double sum = 0;
  for (const double chance : chances) sum -= chance > 0 ? chance * std::log(chance) : 0;
  return sum;
}

/// Turns the chances for words of one length into those for words with one more letter in front.
///
/// Moving the suffix's start back over a symbol helps only the words that begin with it: they go on
/// from there, and not from its next occurrence.
void lengthen(Sequence string, const std::vector<double>& letters, double* chances, float* logs) {
  std::vector<double> after_next(letters.size(), 0);
  double shorter = std::exchange(chances[string.size()], 0);
  logs[string.size()] = log_of_zero;
  double chance = 0;
  for (std::size_t position = string.size(); position-- > 0;) {
    const Symbol symbol = string[position];
    chance += letters[symbol] * (shorter - std::exchange(after_next[symbol], shorter));
    shorter = std::exchange(chances[position], chance);
    if (chance > 1 - 1e-4) {
      logs[position] = static_cast<float>(chance - 1);
    } else {
      logs[position] = chance > 1e-300 ? static_cast<float>(std::log(chance)) : log_of_zero;
    }
  }
}

}  // namespace

WordModel typical_words(const Sequences& sequences) {
  std::vector<double> weights(sequences.letters, 0);
  std::vector<double> counts;
  for (const Sequence string : sequences.strings) {
    counts.assign(sequences.letters, 0);
    for (const Symbol symbol : string) ++counts[symbol];
    for (std::size_t letter = 0; letter < counts.size(); ++letter)
      weights[letter] += std::log(counts[letter]);
  }
  // A letter's geometric mean count. Common subsequences favour frequent letters even more.
  for (double& weight : weights)
    weight = std::exp(4 * weight / static_cast<double>(sequences.size()));
  normalise(weights);
  return {weights};
}

WordModel words_like(Sequence word, const WordModel& prior) {
  const double reach = 0.07 * static_cast<double>(word.size()) + 1;
  constexpr double prior_share = 0.15;
  // A letter's weight fades with its distance: one pass adds those behind, one those ahead.
  const double fading = std::exp(-1 / reach);
  const std::size_t letters = prior[0].size();
  WordModel model(word.size());
  std::vector<double> near(letters, 0);
  for (std::size_t place = 0; place < word.size(); ++place) {
    for (double& weight : near) weight *= fading;
    ++near[word.rbegin()[place]];
    model[place] = near;
  }
  near.assign(letters, 0);
  for (std::size_t place = word.size(); place-- > 0; ++near[word.rbegin()[place]]) {
    std::vector<double>& weights = model[place];
    for (std::size_t letter = 0; letter < letters; ++letter)
      weights[letter] += near[letter] *= fading;
    normalise(weights);
    for (std::size_t letter = 0; letter < weights.size(); ++letter) {
      weights[letter] += prior_share * (prior[0][letter] - weights[letter]);
    }
  }
  return model.empty() ? prior : model;
}

SuffixChances::SuffixChances(const Sequences& sequences, const WordModel& words, Budget& budget) {
  for (const Sequence string : sequences.strings)
    starts_.push_back(starts_.back() + string.size() + 1);
  Buffer<double> chances(starts_.back(), 1, budget);
  levels_.emplace_back(starts_.back(), 0, budget);
  for (double log_fitting = 0; log_fitting > -1;) {
    const std::vector<double>& letters = words[std::min(longest_word(), words.size() - 1)];
    float* logs = levels_.emplace_back(starts_.back(), budget).data();
    constexpr std::size_t nanoseconds_per_logarithm = 15;
    budget.count_work(nanoseconds_per_logarithm * starts_.back());
    for_each_index(sequences.size(), [&](std::size_t string) {
      if (string % 64 == 0) budget.check();
      lengthen(sequences[string], letters, &chances[starts_[string]], logs + starts_[string]);
    });
    log_fitting = log_words_.emplace_back(log_words_.back() + entropy(letters));
    for (std::size_t string = 0; string < sequences.size(); ++string)
      log_fitting += logs[starts_[string]];
  }
}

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

LengthScores::LengthScores(std::size_t longest, Budget& budget)
    : table_(std::make_shared<Buffer<float>>(longest + 1, budget)), logarithms_(table_->data()) {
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
