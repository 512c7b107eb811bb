// The optimum by trying every letter at every step. It shares no code with the engine.
#pragma once

#include <lcsdd/mdd/support/types.hpp>

#include <algorithm>
#include <cstddef>
#include <map>
#include <set>
#include <utility>
#include <vector>

namespace lcsdd::test {

using Strings = std::vector<std::vector<Symbol>>;

/// Quick for up to about 7 strings of 14 symbols, or 4 of 40. There is at least one string.
class BruteForce {
 public:
  explicit BruteForce(Strings strings)
      : strings_(std::move(strings)), letters_(strings_[0].begin(), strings_[0].end()) {}

  /// The LCS length of what is left after passing so many symbols of each string.
  Value after(const std::vector<std::size_t>& passed) {
    if (const auto found = known_.find(passed); found != known_.end()) return found->second;
    Value best = 0;
    for (const Symbol letter : letters_) {
      std::vector<std::size_t> next = passed;
      if (pass(letter, next)) best = std::max(best, 1 + after(next));
    }
    return known_[passed] = best;
  }

  /// All longest common subsequences of what is left, in ascending order.
  Strings optima_after(const std::vector<std::size_t>& passed) {
    if (after(passed) == 0) return {{}};
    Strings words;
    for (const Symbol letter : letters_) {
      std::vector<std::size_t> next = passed;
      if (!pass(letter, next) || 1 + after(next) < after(passed)) continue;
      for (std::vector<Symbol>& word : optima_after(next)) {
        word.insert(word.begin(), letter);
        words.push_back(std::move(word));
      }
    }
    return words;
  }

 private:
  bool pass(Symbol letter, std::vector<std::size_t>& passed) const {
    for (std::size_t string = 0; string < strings_.size(); ++string) {
      do {
        if (passed[string] == strings_[string].size()) return false;
      } while (strings_[string][passed[string]++] != letter);
    }
    return true;
  }

  Strings strings_;
  std::set<Symbol> letters_;
  std::map<std::vector<std::size_t>, Value> known_;
};

inline Value brute_force_lcs(const Strings& strings) {
  return BruteForce(strings).after(std::vector<std::size_t>(strings.size()));
}

inline bool is_common(const std::vector<Symbol>& word, const Strings& strings) {
  return std::ranges::all_of(strings, [&](const auto& string) {
    auto rest = string.begin();
    return std::ranges::all_of(word, [&](Symbol symbol) {
      rest = std::find(rest, string.end(), symbol);
      return rest != string.end() && (++rest, true);
    });
  });
}

/// The strings with these indices, such as those of a witness.
inline Strings subset_of(const Strings& strings, const std::vector<std::size_t>& indices) {
  Strings subset;
  for (const std::size_t index : indices) subset.push_back(strings.at(index));
  return subset;
}

}  // namespace lcsdd::test
