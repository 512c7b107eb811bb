#include <lcsdd/problems/lcs/ladder/table_cache.hpp>

#include <lcsdd/mdd/support/parallel.hpp>

#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <mutex>

namespace lcsdd::internal::lcs {

std::vector<TableView> TableCache::prepare(const Subset& subset, const Request& request) {
  Subset sorted = subset;
  std::ranges::sort(sorted);
  std::vector<Subset> triples;
  for (const auto& [first, second, third] : triples_of(subset.size())) {
    std::ranges::sort(triples.emplace_back(Subset{subset[first], subset[second], subset[third]}));
  }
  const auto is_useless = [&](const Tables::value_type& entry) {
    const auto& [set, table] = entry;
    return table.scope().floor > request.target || set.size() >= subset.size() ||
           !std::ranges::includes(sorted, set);
  };
  std::erase_if(backward_triples_, is_useless);
  std::erase_if(tables_, [&](const Tables::value_type& entry) {
    return is_useless(entry) ||
           (entry.first.size() == 3 && std::ranges::count(triples, entry.first) == 0);
  });
  reserve_ = budget_.free_bytes() / 2;
  build(std::move(triples), Direction::forward, {request.floor}, request.seconds);
  return views(subset);
}

bool TableCache::add(const std::vector<Subset>& sets, const CornerTable::Scope& scope) {
  std::erase_if(backward_triples_, [&](const Tables::value_type& entry) {
    return entry.second.scope().floor > scope.floor;
  });
  std::vector<Subset> triples;
  for (const Subset& set : sets) std::ranges::move(choices_of(set, 3), std::back_inserter(triples));
  return build(std::move(triples), Direction::backward, {scope.floor}, forever) &&
         build(sets, Direction::forward, scope, forever);
}

std::optional<CornerTable> TableCache::extract(const Subset& set) {
  auto entry = tables_.extract(set);
  return entry ? std::optional(std::move(entry.mapped())) : std::nullopt;
}

bool TableCache::insert(const Subset& set, CornerTable table) {
  return budget_.free_bytes() >= reserve_ && tables_.emplace(set, std::move(table)).second;
}

std::vector<TableView> TableCache::views(const Subset& subset) const {
  return views_in(tables_, subset);
}

std::vector<TableView> TableCache::views_in(const Tables& tables, const Subset& subset) {
  std::vector<TableView> views;
  for (const auto& [set, table] : tables) {
    TableView view{&table};
    for (const std::size_t string : set) {
      const auto found = std::ranges::find(subset, string);
      if (found != subset.end()) view.cells[view.strings++] = found - subset.begin();
    }
    if (view.strings == set.size()) views.push_back(view);
  }
  return views;
}

/// The corners for a length are a layer of the diagram in the other direction.
bool TableCache::build(std::vector<Subset> sets, Direction direction,
                       const CornerTable::Scope& scope, double seconds) {
  Tables& tables = direction == Direction::forward ? tables_ : backward_triples_;
  std::ranges::sort(sets);
  sets.erase(std::unique(sets.begin(), sets.end()), sets.end());
  std::erase_if(sets, [&](const Subset& set) { return tables.contains(set); });
  if (sets.empty()) return true;

  const double start = budget_.elapsed_seconds();
  std::atomic<bool> stopped = false;
  const Steering steer = [&](Value depth, std::size_t /*width*/) {
    if (budget_.free_bytes() < reserve_) throw Stopped{StopReason::memory};
    return depth < scope.max_length ? scope.floor : unbounded;
  };
  std::mutex entering;
  const auto build_one = [&](const Subset& set) {
    if (stopped || budget_.elapsed_seconds() > start + seconds) return;
    CornerTable table(sequences_.letters, scope, budget_);
    try {
      const Projection opposite(
          sequences_, set, budget_,
          direction == Direction::forward ? Direction::backward : Direction::forward);
      const std::vector<TableView> triples =
          set.size() > 3 ? views_in(backward_triples_, set) : std::vector<TableView>();
      compile_rung(opposite, {.steer = steer, .tables = triples, .filled = &table}, budget_);
    } catch (const Stopped&) {
      // A lack of memory only ends the tables, and the other limits are checked below.
      stopped = true;
      return;
    }
    const std::scoped_lock lock(entering);
    tables.emplace(set, std::move(table));
  };
  // Isolated, since a thread that began another table while it waits would hold up its own.
  for_each_index(sets.size(), [&](std::size_t at) {
    tbb::this_task_arena::isolate([&] { build_one(sets[at]); });
  });
  table_seconds_[sets[0].size()] =
      (budget_.elapsed_seconds() - start) / static_cast<double>(sets.size());
  budget_.check();
  return !stopped;
}

std::vector<Subset> choices_of(std::span<const std::size_t> items, std::size_t size) {
  if (size == 0) return {{}};
  std::vector<Subset> choices;
  for (std::size_t last = size - 1; last < items.size(); ++last) {
    for (Subset& choice : choices_of(items.first(last), size - 1)) {
      choices.emplace_back(std::move(choice)).push_back(items[last]);
    }
  }
  return choices;
}

}  // namespace lcsdd::internal::lcs
