// The tables of as many pairs of strings as the budget can spare. Fewer make a bound weaker, not
// wrong.
#pragma once

#include <lcsdd/bounds/pair_choice.hpp>
#include <lcsdd/bounds/pair_table.hpp>

#include <vector>

namespace lcsdd::internal {

/// Up to this many strings, all pairs bound and guide at a fair multiplier.
inline constexpr std::size_t max_strings_for_all_pairs = 16;

/// What pair tables leave free: half the memory, and more if they would take half the time.
std::size_t reserve_beside_tables(const Budget& budget);

struct PairTables {
  /// Adds those of the wanted pairs that leave `reserve` bytes free.
  void add(const Sequences& sequences, const std::vector<StringPair>& wanted, std::size_t reserve,
           Budget& budget);

  std::vector<PairTable> tables{};
  /// Their cells are the strings' indices.
  std::vector<PairView> views{};
};

/// All pairs of a few strings, and of many strings each with its most dissimilar partner.
std::vector<StringPair> telling_pairs(const Sequences& sequences, Budget& budget);

}  // namespace lcsdd::internal
