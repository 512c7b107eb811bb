// The variants' optima by trying everything. It shares no code with the engine.
#pragma once

#include <lcsdd/problems/common/instance.hpp>

#include <support/brute_force.hpp>

#include <array>

namespace lcsdd::test {

using Positions = std::vector<std::vector<std::size_t>>;

/// Whether a common subsequence obeys the rule of a problem with no arcs.
inline bool obeys(const Instance& instance, const std::vector<Symbol>& word) {
  std::vector<Symbol> twice(word.begin(), word.begin() + word.size() / 2);
  for (std::size_t at = 0; at < word.size() / 2; ++at) twice.push_back(word[at]);
  switch (instance.problem) {
    case Problem::constrained:
      return is_common(instance.pattern, {word}) &&
             std::ranges::all_of(instance.more_patterns, [&](const Pattern& pattern) {
               const auto& [kind, symbols] = pattern;
               if (kind != PatternKind::forbidden_substring)
                 return is_common(symbols, {word}) == (kind == PatternKind::required);
               return std::search(word.begin(), word.end(), symbols.begin(), symbols.end()) ==
                      word.end();
             });
    case Problem::palindromic:
      return word == std::vector<Symbol>(word.rbegin(), word.rend());
    case Problem::square:
      return word == twice;
    case Problem::repetition_free:
      return std::set<Symbol>(word.begin(), word.end()).size() == word.size();
    default:
      return true;
  }
}

/// Whether the last of these matches is paired with each earlier one in both strings or in neither.
inline bool preserves_arcs(const Instance& instance, const Positions& places, std::size_t last) {
  const auto has_arc = [&](std::size_t string, std::size_t earlier) {
    return std::ranges::any_of(instance.arcs[string], [&](BasePair arc) {
      return arc.first == places[string][earlier] && arc.second == places[string][last];
    });
  };
  for (std::size_t earlier = 0; earlier < last; ++earlier) {
    if (has_arc(0, earlier) != has_arc(1, earlier)) return false;
  }
  return true;
}

inline bool is_solution(const Instance& instance, const std::vector<Symbol>& word,
                        const Positions& places) {
  if (!is_common(word, instance.strings) || !obeys(instance, word)) return false;
  for (std::size_t at = 0; at < word.size() && !instance.arcs.empty(); ++at) {
    for (std::size_t string = 0; string < 2; ++string) {
      const std::size_t place = places.at(string).at(at);
      if (instance.strings[string].at(place) != word[at]) return false;
      if (at > 0 && place <= places[string][at - 1]) return false;
    }
    if (!preserves_arcs(instance, places, at)) return false;
  }
  return true;
}

inline Value longest_alignment(const Instance& instance, Positions& places) {
  const std::size_t count = places[0].size();
  auto best = static_cast<Value>(count);
  const auto& [first, second] = std::array{instance.strings[0], instance.strings[1]};
  for (std::size_t i = count == 0 ? 0 : places[0].back() + 1; i < first.size(); ++i) {
    for (std::size_t j = count == 0 ? 0 : places[1].back() + 1; j < second.size(); ++j) {
      const std::size_t room = std::min(first.size() - i, second.size() - j);
      if (first[i] != second[j] || static_cast<Value>(count + room) <= best) continue;
      places[0].push_back(i);
      places[1].push_back(j);
      if (preserves_arcs(instance, places, count)) {
        best = std::max(best, longest_alignment(instance, places));
      }
      for (auto& of_string : places) of_string.pop_back();
    }
  }
  return best;
}

inline Value longest_word(const Instance& instance, std::vector<Symbol>& word) {
  const bool is_fine = obeys(instance, word);
  Value best = is_fine ? static_cast<Value>(word.size()) : -1;
  if (!is_fine && instance.problem == Problem::repetition_free) return best;
  for (Symbol letter = 0; letter < instance.alphabet.size(); ++letter) {
    word.push_back(letter);
    if (is_common(word, instance.strings)) best = std::max(best, longest_word(instance, word));
    word.pop_back();
  }
  return best;
}

/// It is -1 if there is no solution. Quick for strings of up to about 13 symbols.
inline Value variant_optimum(const Instance& instance) {
  std::vector<Symbol> word;
  Positions places(2);
  return instance.arcs.empty() ? longest_word(instance, word) : longest_alignment(instance, places);
}

}  // namespace lcsdd::test
