// The input of every problem.
#pragma once

#include <lcsdd/mdd/support/types.hpp>

#include <cstdint>
#include <string>
#include <vector>

namespace lcsdd {

/// Each asks for a longest common subsequence of its kind.
enum class Problem {
  lcs,              ///< Any.
  constrained,      ///< One that has the pattern as a subsequence.
  palindromic,      ///< One that reads the same backwards.
  square,           ///< One that is a word written twice.
  repetition_free,  ///< One that has no symbol twice.
  arc_preserving,   ///< One of two strings, whose places are paired in both or in neither.
};

/// An arc of an RNA structure: two places of one string, from 0, with `first` below `second`.
struct BasePair {
  std::uint32_t first = 0;
  std::uint32_t second = 0;

  bool operator==(const BasePair&) const = default;
};

struct Instance {
  /// The strings, as indices into `alphabet`. There is at least one, and any may be empty.
  std::vector<std::vector<Symbol>> strings{};
  /// A name for each string, in UTF-8.
  std::vector<std::string> names{};
  /// The text of each symbol that occurs in a string or in the pattern, in UTF-8.
  std::vector<std::string> alphabet{};

  /// Whether the symbols are words or numbers, which are written with spaces between them.
  bool tokens = false;
  Problem problem = Problem::lcs;
  /// For `constrained` only.
  std::vector<Symbol> pattern{};
  /// For `arc_preserving` only: a list for each string, in which no place occurs twice. Arcs may
  /// cross.
  std::vector<std::vector<BasePair>> arcs{};
};

}  // namespace lcsdd
