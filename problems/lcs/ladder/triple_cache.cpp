#include <lcsdd/problems/lcs/ladder/triple_cache.hpp>

#include <lcsdd/mdd/support/parallel.hpp>

#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <mutex>

namespace lcsdd::internal::lcs {

std::vector<TripleView> TripleCache::prepare(const Subset& subset, const Request& request) {
  std::vector<Triple> all_cells = triples_of(subset.size());
  std::vector<Triple> wanted;
  for (Triple& cells : all_cells) {
    std::ranges::sort(cells, {}, [&](std::size_t cell) { return subset[cell]; });
    wanted.push_back({subset[cells[0]], subset[cells[1]], subset[cells[2]]});
  }
  std::erase_if(tables_, [&](const auto& entry) {
    return entry.second.floor() > request.target || std::ranges::count(wanted, entry.first) == 0;
  });
  std::vector<Triple> missing = wanted;
  std::erase_if(missing, [&](const Triple& triple) { return tables_.contains(triple); });
  build(missing, request);

  std::vector<TripleView> views;
  for (std::size_t at = 0; at < wanted.size(); ++at) {
    const auto found = tables_.find(wanted[at]);
    if (found != tables_.end()) views.push_back({&found->second, all_cells[at]});
  }
  return views;
}

/// The corners for a length are a layer of the reversed strings' diagram.
void TripleCache::build(const std::vector<Triple>& triples, const Request& request) {
  const double end = budget_.elapsed_seconds() + request.seconds;
  const std::size_t reserve = budget_.free_bytes() / 2;
  std::atomic<bool> stopped = false;
  const Steering steer = [&](Value /*depth*/, std::size_t /*width*/) {
    if (budget_.free_bytes() < reserve) throw Stopped{StopReason::memory};
    return request.floor;
  };
  std::mutex entering;
  const auto build_one = [&](const Triple& triple) {
    if (stopped || budget_.elapsed_seconds() > end) return;
    TripleTable table(sequences_.letters, request.floor, budget_);
    try {
      const Projection reversed(sequences_, triple, budget_, Direction::backward);
      compile_rung(reversed, {.steer = steer, .table = &table}, budget_);
    } catch (const Stopped&) {
      // A lack of memory only ends the tables, and the other limits are checked below.
      stopped = true;
      return;
    }
    const std::scoped_lock lock(entering);
    tables_.emplace(triple, std::move(table));
  };
  // Isolated, since a thread that began another table while it waits would hold up its own.
  for_each_index(triples.size(), [&](std::size_t at) {
    tbb::this_task_arena::isolate([&] { build_one(triples[at]); });
  });
  budget_.check();
}

}  // namespace lcsdd::internal::lcs
