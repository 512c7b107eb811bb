// The tables behind a `StringModel`.
#pragma once

#include <lcsdd/bounds/pair_tables.hpp>
#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/mdd/support/parallel.hpp>
#include <lcsdd/problems/common/string_model.hpp>

#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

namespace lcsdd::internal {

enum class TableSet {
  moves,      ///< Only what the transitions need.
  bounds,     ///< Also letter counts, and the pairs of Horn and Raidl (2021).
  all_pairs,  ///< Every pair and no counts.
};

/// The set that bounds and guides best at a fair cost.
inline TableSet telling_tables(const Sequences& sequences) {
  return sequences.size() <= max_strings_for_all_pairs ? TableSet::all_pairs : TableSet::bounds;
}

/// Only the next occurrences are needed. Letter counts (UB1) and then pair tables (UB3, UB2) are
/// added while they leave room and time for a diagram. Fewer make its bound weaker, not wrong.
template <class Cell>
class StringTables {
 public:
  StringTables(const Sequences& sequences, Budget& budget, TableSet set = TableSet::bounds)
      : view_{sequences} {
    view_.next = add_for_each_string(sequences, budget, next_occurrences<Cell>);
    if (set == TableSet::bounds) add_bounds(sequences, budget);
    if (set == TableSet::all_pairs) add_pairs(all_pairs(sequences.size()), budget);
    view_.pairs = pairs_.views;
  }

  /// With these pairs, and for alphabets of any size: a `LetterIndex` replaces large tables.
  StringTables(const Sequences& sequences, const std::vector<StringPair>& pairs, Budget& budget)
      : view_{sequences} {
    // Larger tables miss the cache more often than the index's binary search does.
    constexpr std::size_t max_bytes = std::size_t{64} << 20;
    if (suffix_table_bytes<Cell>(sequences) <= std::min(max_bytes, budget.free_bytes() / 8)) {
      view_.next = add_for_each_string(sequences, budget, next_occurrences<Cell>);
    } else {
      index_ = std::make_unique<LetterIndex>(sequences, budget);
      view_.index = index_.get();
    }
    add_pairs(pairs, budget);
    view_.pairs = pairs_.views;
  }

  /// Valid as long as these tables and the strings are.
  [[nodiscard]] StringModel<Cell> model() const { return StringModel<Cell>(view_); }

 private:
  void add_pairs(const std::vector<StringPair>& pairs, Budget& budget) {
    pairs_.add(view_.sequences, pairs, reserve_beside_tables(budget), budget);
  }

  void add_bounds(const Sequences& sequences, Budget& budget) {
    if (suffix_table_bytes<Cell>(sequences) <= budget.free_bytes() / 3) {
      view_.counts = add_for_each_string(sequences, budget, suffix_counts<Cell>);
    }

    const std::size_t reserve = reserve_beside_tables(budget);
    const auto dissimilar = dissimilar_pairs(sequences, budget);
    pairs_.add(sequences, dissimilar, reserve, budget);
    // The labels come from the two shortest of these.
    std::ranges::stable_sort(pairs_.views, {}, [](const PairView& pair) { return pair.at(0, 0); });
    pairs_.add(sequences, consecutive_pairs(sequences.size(), dissimilar), reserve, budget);
  }

  template <class Build>
  std::vector<const Cell*> add_for_each_string(const Sequences& sequences, Budget& budget,
                                               Build build) {
    const auto build_one = [&](std::size_t string) {
      budget.check();
      return build(sequences[string], sequences.letters, budget);
    };
    std::vector<const Cell*> tables;
    for (Rows<Cell>& table : make_in_parallel(sequences.size(), build_one)) {
      tables.push_back(string_tables_.emplace_back(std::move(table)).data());
    }
    return tables;
  }

  std::vector<Rows<Cell>> string_tables_;
  std::unique_ptr<LetterIndex> index_;
  PairTables pairs_;
  ModelTables<Cell> view_;
};

/// The strings in one direction, with the tables of their moves.
template <class Cell>
struct Reading {
  /// @param is_dense false: a `LetterIndex` replaces large tables.
  Reading(const Sequences& given, Direction direction, Budget& budget, bool is_dense = true)
      : held(direction == Direction::backward ? given.symbols() * sizeof(Symbol) : 0, budget),
        reversed(direction == Direction::backward
                     ? std::make_optional<OwnedSequences>(given, direction)
                     : std::nullopt),
        sequences(reversed ? reversed->view() : given),
        tables(is_dense ? StringTables<Cell>(sequences, budget, TableSet::moves)
                        : StringTables<Cell>(sequences, {}, budget)),
        model(tables.model()) {}

  Reservation held;
  std::optional<OwnedSequences> reversed;
  Sequences sequences;
  StringTables<Cell> tables;
  StringModel<Cell> model;
};

}  // namespace lcsdd::internal
