// The tables of corners that filter a subset's rung, kept for the next subset that shares them.
#pragma once

#include <lcsdd/problems/lcs/ladder/rung.hpp>

#include <map>
#include <optional>
#include <vector>

namespace lcsdd::internal::lcs {

class TableCache {
 public:
  TableCache(const Sequences& sequences, Budget& budget) : sequences_(sequences), budget_(budget) {}

  struct Request {
    /// The lowest target that the tables must serve.
    Value target = 0;
    /// The lowest target that new tables will serve, at most `target`. Lower floors cost more.
    Value floor = 0;
    /// No further table is begun after this long.
    double seconds = 0;
  };

  /// Drops the tables that are of no use to this subset, and builds as many of its triples as fit
  /// the time and half the memory.
  /// @returns `views(subset)`.
  std::vector<TableView> prepare(const Subset& subset, const Request& request);

  /// Builds the tables of some sets of four or five strings, each in ascending order.
  /// @returns whether they all fit, in half the memory that was free at the last `prepare`.
  bool add(const std::vector<Subset>& sets, const CornerTable::Scope& scope);

  /// To move tables between processes. `insert` takes one only if it leaves that half free.
  std::optional<CornerTable> extract(const Subset& set);
  bool insert(const Subset& set, CornerTable table);

  /// The tables whose strings are all in the subset. They last until the next `prepare`.
  [[nodiscard]] std::vector<TableView> views(const Subset& subset) const;

  [[nodiscard]] bool has(const Subset& set) const { return tables_.contains(set); }

  /// The mean time of the tables that were built last.
  [[nodiscard]] double table_seconds(std::size_t strings) const { return table_seconds_[strings]; }

  void clear() {
    tables_.clear();
    backward_triples_.clear();
  }

 private:
  /// By their strings, in ascending order.
  using Tables = std::map<Subset, CornerTable>;

  static std::vector<TableView> views_in(const Tables& tables, const Subset& subset);
  bool build(std::vector<Subset> sets, Direction direction, const CornerTable::Scope& scope,
             double seconds);

  Sequences sequences_;
  Budget& budget_;
  Tables tables_;
  /// They filter the backward rungs that fill the larger tables.
  Tables backward_triples_;
  /// The memory that tables must leave free.
  std::size_t reserve_ = 0;
  std::array<double, max_table_strings + 1> table_seconds_{};
};

/// All the ways to choose so many of some items, each in the items' order.
std::vector<Subset> choices_of(std::span<const std::size_t> items, std::size_t size);

}  // namespace lcsdd::internal::lcs
