// The papers' estimates, written the obvious way, for the tests and the benchmarks.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

namespace lcsdd::plain {

/// `[word][string]` is the chance that a random word of one length fits a string of the other.
using SubsequenceProbabilities = std::vector<std::vector<double>>;

inline SubsequenceProbabilities fitting_chances(double match, std::size_t longest) {
  SubsequenceProbabilities chances(longest + 1, std::vector<double>(longest + 1, 0));
  std::ranges::fill(chances[0], 1);
  for (std::size_t word = 1; word <= longest; ++word) {
    for (std::size_t string = word; string <= longest; ++string) {
      chances[word][string] =
          match * chances[word - 1][string - 1] + (1 - match) * chances[word][string - 1];
    }
  }
  return chances;
}

inline double chance_of_all(const SubsequenceProbabilities& chances, std::size_t word,
                            std::span<const int> rests) {
  double product = 1;
  for (const int rest : rests) product *= chances[word][rest];
  return product;
}

inline double psum(const SubsequenceProbabilities& chances, std::span<const int> rests) {
  double sum = 0;
  for (int word = std::ranges::min(rests); word > 0; --word)
    sum += chance_of_all(chances, word, rests);
  return sum;
}

/// Bisects for the first term below 1, and stops at the first that is next to 0, as its paper does.
inline double expected_length(const SubsequenceProbabilities& chances, double letters,
                              std::span<const int> rests) {
  constexpr double negligible = 1e-6;
  const auto term = [&](int word) {
    const double chance = std::min(1.0, chance_of_all(chances, word, rests));
    return -std::expm1(-std::exp(std::log(-std::log1p(-chance)) + word * std::log(letters)));
  };
  const int longest = std::ranges::min(rests);
  int sure = 0;
  for (int unsure = longest + 1; unsure - sure > 1;) {
    const int middle = (sure + unsure) / 2;
    (term(middle) > 1 - negligible ? sure : unsure) = middle;
  }
  double sum = sure;
  double last = 1;
  for (int word = sure + 1; word <= longest && last > negligible; ++word) sum += last = term(word);
  return sum;
}

/// Given each string's count of each letter.
inline double geometric_score(const std::vector<const int*>& counts, std::size_t letters) {
  const auto strings = static_cast<double>(counts.size());
  double weighted = 0;
  double weights = 0;
  for (std::size_t letter = 0; letter < letters; ++letter) {
    int least = counts[0][letter];
    for (const int* own : counts) least = std::min(least, own[letter]);
    if (least == 0) continue;
    double mean = 0;
    double squares = 0;
    for (const int* own : counts) {
      const double logarithm = std::log(own[letter]);
      mean += logarithm / strings;
      squares += logarithm * logarithm / strings;
    }
    weighted += least * std::exp(mean - std::sqrt(std::max(0.0, squares - mean * mean)));
    weights += least;
  }
  return weights == 0 ? 0 : weighted / weights;
}

}  // namespace lcsdd::plain
