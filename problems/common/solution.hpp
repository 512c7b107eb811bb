// What reports say about a solution.
#pragma once

#include <lcsdd/problems/common/instance.hpp>
#include <lcsdd/problems/common/result.hpp>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace lcsdd::internal {

using Word = std::vector<Symbol>;

/// Ascending places in one string, from 0.
using Places = std::vector<std::size_t>;

enum class Status { optimal, feasible, bounded, impossible };

std::optional<Value> length_of(const std::optional<Word>& solution);

Status status_of(std::optional<Value> lower_bound, Value upper_bound);
Status status_of(const Result& result);

/// (upper - lower) / upper, and 0 if both are 0.
double gap_of(Value lower_bound, Value upper_bound);

/// Tokens are joined by spaces.
std::string spell(const Word& word, const Instance& instance);

/// Calls `visit` with the earliest places of a word in a string.
/// @throws std::logic_error if it is not a subsequence.
template <class Visit>
void for_each_place(const Word& word, const Word& string, Visit visit) {
  auto place = string.begin();
  for (const Symbol symbol : word) {
    place = std::find(place, string.end(), symbol);
    if (place == string.end()) throw std::logic_error("the solution is not a common subsequence");
    visit(static_cast<std::size_t>(place++ - string.begin()));
  }
}

/// The same for a result's solution, unless the result has places of its own.
template <class Visit>
void for_each_place(const Result& result, const Instance& instance, std::size_t string,
                    Visit visit) {
  if (result.positions.empty()) {
    return for_each_place(result.solution.value(), instance.strings[string], visit);
  }
  std::ranges::for_each(result.positions[string], visit);
}

/// The earliest places of `word` in each string.
std::vector<Places> embed(const Word& word, const Instance& instance);

/// The lengths that reports give for an instance.
struct LengthRange {
  std::size_t shortest = 0;
  std::size_t longest = 0;
};

inline LengthRange length_range(const Instance& instance) {
  const auto [shortest, longest] =
      std::ranges::minmax_element(instance.strings, {}, std::ranges::size);
  return {shortest->size(), longest->size()};
}

}  // namespace lcsdd::internal
