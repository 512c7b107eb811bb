// Tables of the LCS lengths of pairs of strings, and the choice of the pairs.
#pragma once

#include <lcsdd/bounds/kernels/row_kernels.hpp>
#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/mdd/support/buffer.hpp>

#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

namespace lcsdd::internal {

// The LCS lengths of all suffixes of two strings, in a quarter of a byte each.
//
// Along a row the length grows by 0 or 1, so a row is a bit vector, and the bit-parallel LCS
// recurrence (Crochemore, Iliopoulos, Pinzon and Reid 2001) yields just that. A running count
// beside each 32 bits makes a lookup one load and one population count.

class PairTable {
 public:
  PairTable(Sequence first, Sequence second, std::size_t letters, Budget& budget);

  static std::size_t bytes(Sequence first, Sequence second);
  /// The extra memory that building it takes.
  static std::size_t scratch_bytes(Sequence second, std::size_t letters);

  /// Valid as long as the table is, moved or not.
  [[nodiscard]] PairView view(std::size_t first_cell = 0, std::size_t second_cell = 1) const;

  /// The LCS length of the whole strings.
  [[nodiscard]] Value length() const { return view().at(0, 0); }

 private:
  std::size_t second_length_;
  Buffer<PairBlock> blocks_;
};

/// The lower index comes first.
using StringPair = std::pair<std::size_t, std::size_t>;

/// The pairs of UB3 in Horn and Raidl (2021), the most promising first.
///
/// The paper goes through all pairs by their letter-count bound, and takes each that has a string
/// not yet used. That gives every string the partner with which its bound is lowest, which is how
/// they are found here. Among very many strings, the partners are sought in an even sample.
std::vector<StringPair> dissimilar_pairs(const Sequences& sequences, Budget& budget);

/// UB2's pairs, each string with the next, less those in `taken`.
std::vector<StringPair> consecutive_pairs(std::size_t strings, std::vector<StringPair> taken);

std::vector<StringPair> all_pairs(std::size_t strings);

/// Up to this many strings, tables for all pairs are worth their cost.
inline constexpr std::size_t max_strings_for_all_pairs = 16;

/// What pair tables leave free: half the memory, and more if they would take half the time.
std::size_t reserve_beside_tables(const Budget& budget);

/// The tables of as many pairs as the budget can spare. Fewer make a bound weaker, not wrong.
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
