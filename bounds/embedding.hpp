// Where a word lies in a string, found with no table.
#pragma once

#include <lcsdd/bounds/sequences.hpp>

#include <utility>
#include <vector>

namespace lcsdd::internal {

using Word = std::vector<Symbol>;

/// The length of the word's longest prefix that is a subsequence of the string.
inline std::size_t fitting_prefix(Sequence word, Sequence string) {
  std::size_t fitting = 0;
  for (std::size_t at = 0; at < string.size() && fitting < word.size(); ++at) {
    fitting += string[at] == word[fitting] ? 1 : 0;
  }
  return fitting;
}

/// The string in which the word fails earliest, or the number of strings if it is common to all.
inline std::size_t first_failing_string(Sequence word, const Sequences& sequences) {
  std::pair worst(word.size(), sequences.size());
  for (std::size_t string = 0; string < sequences.size(); ++string) {
    const std::size_t fitting = fitting_prefix(word, sequences[string]);
    if (fitting < worst.first) worst = {fitting, string};
  }
  return worst.second;
}

}  // namespace lcsdd::internal
