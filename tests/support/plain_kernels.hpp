// What each kernel computes, written the obvious way, for the tests and the benchmarks.
#pragma once

#include <lcsdd/mdd/support/types.hpp>

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>
#include <vector>

namespace lcsdd::plain {

template <class Cell>
bool covers(const Cell* a, const Cell* b, std::size_t cells) {
  for (std::size_t cell = 0; cell < cells; ++cell) {
    if (a[cell] > b[cell]) return false;
  }
  return true;
}

template <class Cell>
void merge(Cell* into, const Cell* from, std::size_t cells) {
  for (std::size_t cell = 0; cell < cells; ++cell) into[cell] = std::min(into[cell], from[cell]);
}

template <class Cell>
Value count_bound(std::span<const Cell* const> counts, std::size_t cells, const Cell* state) {
  Value sum = 0;
  for (std::size_t letter = 0; letter < cells; ++letter) {
    Cell least = std::numeric_limits<Cell>::max();
    for (std::size_t string = 0; string < counts.size(); ++string) {
      least = std::min(least, counts[string][state[string] * cells + letter]);
    }
    sum += static_cast<Value>(least);
  }
  return sum;
}

/// `[i][j]` is the LCS length of what follows position i in `a` and position j in `b`.
using Matrix = std::vector<std::vector<Value>>;

inline Matrix suffix_lengths(std::span<const Symbol> a, std::span<const Symbol> b) {
  Matrix lengths(a.size() + 1, std::vector<Value>(b.size() + 1));
  for (std::size_t i = a.size(); i-- > 0;) {
    for (std::size_t j = b.size(); j-- > 0;) {
      lengths[i][j] =
          a[i] == b[j] ? lengths[i + 1][j + 1] + 1 : std::max(lengths[i + 1][j], lengths[i][j + 1]);
    }
  }
  return lengths;
}

inline Value pair_length(std::span<const Symbol> a, std::span<const Symbol> b) {
  return suffix_lengths(a, b)[0][0];
}

/// Two strings by their indices, and their `suffix_lengths`.
struct Pair {
  std::size_t first = 0;
  std::size_t second = 0;
  Matrix lengths{};
};

template <class Cell>
Value pair_bound(const std::vector<Pair>& pairs, const Cell* state) {
  Value least = internal::unbounded;
  for (const auto& [first, second, lengths] : pairs) {
    least = std::min(least, lengths[state[first]][state[second]]);
  }
  return least;
}

template <class Cell>
float pair_score(const std::vector<Pair>& pairs, const float* scores, const Cell* state) {
  float sum = 0;
  for (const auto& [first, second, lengths] : pairs) {
    sum += scores[lengths[state[first]][state[second]]];
  }
  return sum;
}

}  // namespace lcsdd::plain
