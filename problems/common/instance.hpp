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
  constrained,      ///< One that has some patterns, and lacks others.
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

/// What a solution of `constrained` must or must not have.
enum class PatternKind {
  required,             ///< It has the pattern as a subsequence.
  forbidden,            ///< It does not.
  forbidden_substring,  ///< It does not have the pattern's symbols in a row.
};

struct Pattern {
  PatternKind kind = PatternKind::required;
  /// Only a required pattern may be empty.
  std::vector<Symbol> symbols{};

  bool operator==(const Pattern&) const = default;
};

struct Instance {
  /// The strings, as indices into `alphabet`. There is at least one, and any may be empty.
  std::vector<std::vector<Symbol>> strings{};
  /// A name for each string, in UTF-8.
  std::vector<std::string> names{};
  /// The text of each symbol that occurs in a string or in a pattern, in UTF-8.
  std::vector<std::string> alphabet{};

  /// Whether the symbols are words or numbers, which are written with spaces between them.
  bool tokens = false;
  Problem problem = Problem::lcs;
  /// For `constrained` only: a required pattern.
  std::vector<Symbol> pattern{};
  /// For `arc_preserving` only: a list for each string, in which no place occurs twice. Arcs may
  /// cross.
  std::vector<std::vector<BasePair>> arcs{};
  /// For `constrained` only: those beside `pattern`.
  std::vector<Pattern> more_patterns{};
};

}  // namespace lcsdd
