// The tables of a model of all the strings.
#pragma once

#include <lcsdd/bounds/pair_choice.hpp>
#include <lcsdd/bounds/pair_table.hpp>
#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/mdd/parallel.hpp>
#include <lcsdd/problems/lcs/model.hpp>

#include <algorithm>
#include <vector>

namespace lcsdd::internal::lcs {

enum class TableSet {
  moves,      ///< Only what the transitions need.
  bounds,     ///< Also letter counts and the paper's pairs.
  all_pairs,  ///< Every pair and no counts.
};

/// The set that bounds and guides best at a fair price.
inline TableSet telling_tables(const Sequences& sequences) {
  constexpr std::size_t most_for_all_pairs = 16;
  return sequences.size() <= most_for_all_pairs ? TableSet::all_pairs : TableSet::bounds;
}

/// Only the next occurrences are needed. Letter counts (UB1) and then pair tables (UB3, UB2) are
/// added as far as they leave room and time for a diagram: fewer of them make its bound weaker, not
/// wrong.
template <class Cell>
class Tables {
 public:
  Tables(const Sequences& sequences, Budget& budget, TableSet set = TableSet::bounds) {
    view_.letters = sequences.letters;
    view_.first_length = static_cast<Value>(sequences[0].size());
    view_.next = add_for_each_string(sequences, budget, next_occurrences<Cell>);
    if (set == TableSet::bounds) add_bounds(sequences, budget);
    if (set == TableSet::all_pairs) {
      add_pairs(sequences, all_pairs(sequences.size()), reserve_of(budget), budget);
    }
  }

  /// Valid as long as these tables are.
  [[nodiscard]] Model<Cell> model() const { return Model<Cell>(view_); }

 private:
  /// What the pair tables leave free: half the memory, and more if they would take half the time.
  static std::size_t reserve_of(const Budget& budget) {
    constexpr double bytes_per_second = 4e8;
    const auto free = static_cast<double>(budget.free_bytes());
    const double affordable = std::max(0.0, budget.remaining_seconds()) / 2 * bytes_per_second;
    return static_cast<std::size_t>(std::max(free / 2, free - affordable));
  }

  void add_bounds(const Sequences& sequences, Budget& budget) {
    std::size_t count_bytes = 0;
    for (const Sequence string : sequences.strings) {
      count_bytes += suffix_table_bytes<Cell>(string, sequences.letters);
    }
    if (count_bytes <= budget.free_bytes() / 3) {
      view_.counts = add_for_each_string(sequences, budget, suffix_counts<Cell>);
    }

    const std::size_t reserve = reserve_of(budget);
    const auto dissimilar = dissimilar_pairs(sequences, budget);
    add_pairs(sequences, dissimilar, reserve, budget);
    // The labels come from the two shortest of these.
    std::ranges::stable_sort(view_.pairs, {}, [](const PairView& pair) { return pair.at(0, 0); });
    add_pairs(sequences, consecutive_pairs(sequences.size(), dissimilar), reserve, budget);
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

  void add_pairs(const Sequences& sequences, const std::vector<StringPair>& wanted,
                 std::size_t reserve, Budget& budget) {
    std::vector<StringPair> fitting;
    for (const auto& [first, second] : wanted) {
      const std::size_t bytes = PairTable::bytes(sequences[first], sequences[second]);
      if (reserve + bytes > budget.free_bytes()) continue;
      reserve += bytes;
      fitting.emplace_back(first, second);
    }
    auto tables = make_in_parallel(fitting.size(), [&](std::size_t at) {
      budget.check();
      const auto [first, second] = fitting[at];
      return PairTable(sequences[first], sequences[second], sequences.letters, budget);
    });
    for (std::size_t at = 0; at < fitting.size(); ++at) {
      view_.pairs.push_back(tables[at].view(fitting[at].first, fitting[at].second));
      pair_tables_.push_back(std::move(tables[at]));
    }
  }

  std::vector<Rows<Cell>> string_tables_;
  std::vector<PairTable> pair_tables_;
  ModelTables<Cell> view_;
};

}  // namespace lcsdd::internal::lcs
