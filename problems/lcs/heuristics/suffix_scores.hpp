// The chance that a random word is a subsequence of each actual suffix of each string.
//
// Unlike a chance that depends on lengths alone, it knows that a suffix is poor in a letter, or
// wastes its length on runs.
#pragma once

#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/mdd/support/rows.hpp>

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

class SuffixChances {
 public:
  /// Covers word lengths as long as random words are likely to fit all the strings.
  SuffixChances(const Sequences& sequences, const WordModel& words, Budget& budget);

  [[nodiscard]] std::size_t longest_word() const { return log_words_.size() - 1; }

  /// The logarithm of the chance, for each position in the string.
  [[nodiscard]] const float* log_chances(std::size_t word, std::size_t string) const {
    return levels_[word].data() + starts_[string];
  }

  /// The logarithm of how many words of this length there are, in effect.
  [[nodiscard]] double log_words(std::size_t word) const { return log_words_[word]; }

 private:
  std::vector<std::size_t> starts_{0};
  std::vector<Buffer<float>> levels_;
  std::vector<double> log_words_{0};
};

}  // namespace lcsdd::internal
