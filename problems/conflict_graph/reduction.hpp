// The matches that a long solution can have (Blum, Djukanovic, Santini, Jiang, Li, Manyà and Raidl
// 2021, section 3). A match is a place in each string, all with one letter. It is left out if the
// bounds on what comes before and after it add up to too little.
#pragma once

#include <lcsdd/bounds/letter_index.hpp>
#include <lcsdd/bounds/pair_tables.hpp>
#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/problems/common/instance.hpp>

#include <functional>

namespace lcsdd::internal {

using Match = std::span<const std::uint32_t>;

/// Upper bounds on the symbols of a solution on either side of a match.
struct Sides {
  Value before = unbounded;
  Value after = unbounded;
};

class Reduction {
 public:
  Reduction(const Instance& instance, Budget& budget);

  /// Visits the matches that a solution of this length can have, until `visit` returns false. They
  /// ascend in the first string, and among equals descend in the others.
  void for_each_match(Value length, const std::function<bool(Match, Sides)>& visit) const;

  /// A bound on the symbols between two matches, of which the second is later in every string.
  [[nodiscard]] Value between(Match first, Match second) const;

  /// How many matches there are with no reduction.
  [[nodiscard]] double all_matches() const;

 private:
  /// Lowers the bounds by what this string and the one before say.
  [[nodiscard]] Sides narrowed(Sides sides, Match match, std::size_t string) const;
  /// The same by the distinct letters on each side, for a solution that repeats none.
  [[nodiscard]] Sides by_letters(Sides sides, Match match) const;

  Sequences sequences_;
  bool is_repetition_free_;
  Budget& budget_;
  Reservation held_;
  OwnedSequences reversed_;
  /// Of the reversed strings.
  LetterIndex index_;
  /// Entry i is the table of strings i and i + 1. Later ones may be missing.
  PairTables suffixes_;
  PairTables prefixes_;
  Word letters_;
};

}  // namespace lcsdd::internal
