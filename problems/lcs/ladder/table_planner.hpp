// Decides, while a rung runs, which tables of four and five strings are worth building.
//
// Such a table costs as much as a small rung, and each further one prunes less. The whole is least
// when the tables take somewhat less time than the layers do. So the planner adds tables whenever
// the present layer shows that the layers will take longer, and a small rung gets none. It chooses
// the strings in which the layer's nodes have least left, since those nodes are the likeliest to
// fail.
#pragma once

#include <lcsdd/problems/common/proof.hpp>
#include <lcsdd/problems/lcs/ladder/table_cache.hpp>

#include <functional>
#include <utility>
#include <vector>

namespace lcsdd::internal::lcs {

/// Does the work of `TableCache::add`, with the help of other processes.
struct SpreadBuilding {
  std::size_t ranks = 1;
  std::function<bool(TableCache&, const std::vector<Subset>&, const CornerTable::Scope&)> add =
      &TableCache::add;
};

class TablePlanner {
 public:
  /// Prepares the cache, and so builds the triples.
  TablePlanner(const Sequences& sequences, Subset subset, const TableCache::Request& request,
               TableCache& cache, Budget& budget, SpreadBuilding building = {});

  /// Valid until the next call of `plan`.
  [[nodiscard]] std::span<const TableView> tables() const { return views_; }

  /// For `RungOptions::more_tables`.
  std::span<const TableView> plan(const RungProgress& progress);

  /// That of a rung with the tables so far.
  [[nodiscard]] Proof::Rung proof() const;

  /// The time that `plan` has taken.
  [[nodiscard]] double seconds() const { return seconds_; }

 private:
  [[nodiscard]] double table_seconds() const;
  [[nodiscard]] double allowance(const RungProgress& progress) const;
  [[nodiscard]] std::vector<Subset> choose(Points layer, std::size_t count) const;
  void add(const std::vector<Subset>& sets, const RungProgress& progress);

  Sequences sequences_;
  Subset subset_;
  /// That of new tables: the first target, so that they serve any attempt at this rung.
  Value floor_;
  TableCache& cache_;
  Budget& budget_;
  SpreadBuilding building_;
  std::vector<TableView> views_;
  /// The strings in each further table.
  std::size_t order_ = 4;
  double seconds_ = 0;
};

/// The projection and the tables of one rung, for one target. Each string must fit a rung.
struct RungTables {
  RungTables(const Sequences& sequences, const Subset& subset, Value target, Budget& budget,
             SpreadBuilding building = {})
      : projection(sequences, subset, budget),
        cache(sequences, budget),
        planner(sequences, subset,
                {.target = target, .floor = target, .seconds = budget.remaining_seconds() / 2},
                cache, budget, std::move(building)) {}

  Projection projection;
  TableCache cache;
  TablePlanner planner;
};

/// These options, with the planner's tables.
inline RungOptions filtered_by(TablePlanner& planner, RungOptions options) {
  options.tables = planner.tables();
  options.more_tables = [&planner](const RungProgress& progress) { return planner.plan(progress); };
  return options;
}

}  // namespace lcsdd::internal::lcs
