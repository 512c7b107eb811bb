// Scores of a position in one string, which a beam adds up over the strings. Higher is better.
//
// Each kind has `adapt`, called before a layer, and is then called with a string, a position in it
// and the length of its *rest*, the suffix from there. A word *fits* a rest if it is a subsequence.
#pragma once

#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/mdd/support/rows.hpp>
#include <lcsdd/problems/common/subsequence_probabilities.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace lcsdd::internal {

/// How random words are drawn: `[k - 1][letter]` is the chance of the letter k places from the end.
/// The last row serves all further places.
using WordModel = std::vector<std::vector<double>>;

/// Words like those that all the strings could have in common.
WordModel typical_words(const Sequences& sequences);

/// Words like this one: at each place, with the letters that it has around there.
WordModel words_like(Sequence word, const WordModel& prior);

/// The chance that a random word fits each actual suffix of each string. Unlike one from lengths
/// alone, it sees that a suffix is poor in a letter, or wastes its length on runs.
class SuffixChances {
 public:
  /// Covers word lengths as long as random words are likely to fit all the strings.
  SuffixChances(const Sequences& sequences, const WordModel& words, Budget& budget);

  [[nodiscard]] std::size_t longest_word() const { return log_words_.size() - 1; }

  /// The logarithm of the chance, for each position in the string.
  [[nodiscard]] const float* log_chances(std::size_t word, std::size_t string) const {
    return levels_[word].data() + starts_[string];
  }

  /// The logarithm of the effective number of words of this length: their entropy.
  [[nodiscard]] double log_words(std::size_t word) const { return log_words_[word]; }

 private:
  std::vector<std::size_t> starts_{0};
  std::vector<Buffer<float>> levels_;
  std::vector<double> log_words_{0};
};

struct LayerSketch {
  /// The positions of the most promising node.
  std::span<const std::uint32_t> best;
  /// The fewest symbols that any node leaves of any string.
  std::size_t shortest_rest = 0;
};

/// The logarithm of the rest's length, for the power guide (Tabataba and Mousavi 2012).
class LengthScores {
 public:
  LengthScores(std::size_t longest, Budget& budget);
  void adapt(const LayerSketch& /*layer*/) {}
  float operator()(std::size_t /*string*/, std::size_t /*position*/, std::size_t rest) const {
    return logarithms_[rest];
  }

 private:
  /// Copies share the table.
  std::shared_ptr<Buffer<float>> table_;
  float* logarithms_;
};

/// The chance that a random word fits a random rest (H in Mousavi and Tabataba 2012).
class ChanceScores {
 public:
  ChanceScores(std::size_t longest, std::size_t letters, Budget& budget);
  void adapt(const LayerSketch& layer);
  float operator()(std::size_t /*string*/, std::size_t /*position*/, std::size_t rest) const {
    return chances_.log_chance(word_, rest);
  }

 private:
  std::size_t letters_;
  SubsequenceProbabilities chances_;
  std::size_t word_ = 1;
};

/// The expected LCS length of random rests (EX in Djukanovic, Raidl and Blum 2019).
///
/// The terms of its sum change only near one word length, so the chance for that length ranks
/// states nearly alike. That chance selects the candidates, and `exactly` rescores them.
class ExpectedScores {
 public:
  ExpectedScores(const Sequences& sequences, std::size_t letters, std::size_t longest_word,
                 Budget& budget);
  void adapt(const LayerSketch& layer);
  float operator()(std::size_t /*string*/, std::size_t /*position*/, std::size_t rest) const {
    return chances_.log_chance(word_, rest);
  }
  [[nodiscard]] float exactly(std::span<const std::uint32_t> rests) const {
    // Most of the terms that change lie above the expected length.
    return chances_.sum_over_words(rests, log_letters_, static_cast<float>(word_ + 2));
  }

 private:
  Sequences sequences_;
  float log_letters_;
  SubsequenceProbabilities chances_;
  std::size_t word_ = 1;
};

/// The chance that a random word fits the actual rest. The word's length is the greatest at which
/// some word is expected to fit all the rests of the layer's best node.
class SuffixScores {
 public:
  SuffixScores(const Sequences& sequences, const WordModel& words, Budget& budget)
      : chances_(sequences, words, budget) {}
  void adapt(const LayerSketch& layer);
  float operator()(std::size_t string, std::size_t position, std::size_t /*rest*/) const {
    // A child has one letter fewer to come.
    return chances_.log_chances(std::max<std::size_t>(1, word_ - 1), string)[position];
  }

 private:
  SuffixChances chances_;
  std::size_t word_ = chances_.longest_word();
};

/// For related strings: how far a position has come along their common ancestor.
///
/// A state can go on only from where its most advanced string is, so the scores form a soft
/// maximum. The ancestor is unknown, and the mean place in a few pivot strings stands in for it.
class AlignedScores {
 public:
  /// @param scale a string that is this many symbols further along weighs e times as much.
  AlignedScores(const Sequences& sequences, std::span<const std::size_t> pivots, float scale,
                Budget& budget);
  void adapt(const LayerSketch& layer);
  float operator()(std::size_t string, std::size_t position, std::size_t /*rest*/) const {
    return -std::exp(std::min(60.0F, places_[string][position] - front_));
  }

 private:
  /// For each string and position, its estimated place in the ancestor, in units of the scale.
  std::vector<Buffer<float>> places_;
  float front_ = 0;
};

}  // namespace lcsdd::internal
