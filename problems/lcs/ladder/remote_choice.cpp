#include <lcsdd/problems/lcs/ladder/remote_choice.hpp>

#include <lcsdd/mdd/support/scope_exit.hpp>
#include <lcsdd/problems/common/saved_search.hpp>

#include <algorithm>
#include <memory>
#include <string_view>
#include <tuple>
#include <vector>

namespace lcsdd::internal::lcs {
namespace {

struct ChoiceRequest {
  Subset start;
  std::size_t size;

  static auto packed_members(auto& it) { return std::tie(it.start, it.size); }
};

struct Choice {
  Subset subset{};
  Value estimate = unbounded;

  static auto packed_members(auto& it) { return std::tie(it.subset, it.estimate); }
};

/// Shares of the time for a choice: a worker's search, rank 0's own, and comparing the results.
constexpr double share_for_worker = 0.7;
constexpr double share_for_own = 0.85;
constexpr double share_for_rivals = 0.1;

Value careful_estimate(Estimates& estimates, const Subset& subset, std::size_t width) {
  return static_cast<Value>(estimates.both_ways(subset, width).size());
}

}  // namespace

Subset choose_on_all_ranks(SubsetSearch& search, Estimates& estimates, const Subset& start,
                           std::size_t size, double seconds, RunContext& context) {
  Coordinator& coordinator = context.coordinator;
  const double min_seconds = coordinator.cluster().min_task_seconds;
  const int workers = coordinator.free_workers();
  if (workers == 0 || seconds < min_seconds / 2 || size == context.sequences.size())
    return search.choose(start, size, seconds);

  const double end = context.budget.elapsed_seconds() + seconds;
  const ScopeExit release([&] { coordinator.release_workers(); });
  std::vector<std::shared_ptr<RemoteCall>> calls;
  for (int rank = 1; rank <= workers; ++rank) {
    calls.push_back(coordinator.call(rank, spec_of(SearchKind::subset_choice),
                                     pack(ChoiceRequest{start, size}), share_for_worker * seconds));
  }
  Subset own = search.choose(start, size, share_for_own * seconds);
  Choice rival;
  for (const auto& call : calls) {
    const double wait = std::clamp(end - context.budget.elapsed_seconds(), 0.0, min_seconds);
    if (!coordinator.is_over(*call, wait) || !call->answer) continue;
    auto choice = Unpacker(*call->answer).take<Choice>();
    if (choice.estimate < rival.estimate) rival = std::move(choice);
  }
  if (rival.subset.empty() || std::ranges::is_permutation(rival.subset, own)) return own;
  const std::size_t width = estimates.affordable_width(own, share_for_rivals * seconds);
  const Value rivals = std::max(rival.estimate, careful_estimate(estimates, rival.subset, width));
  return rivals < careful_estimate(estimates, own, width) ? rival.subset : own;
}

RemoteProcedure subset_choice_procedure(const Sequences& sequences, std::uint64_t seed,
                                        Budget& budget) {
  return [sequences, seed, &budget](const SearchSpec& /*spec*/, std::string_view bytes,
                                    double seconds) {
    const auto request = Unpacker(bytes).take<ChoiceRequest>();
    Estimates estimates(sequences, budget);
    const Subset subset = SubsetSearch(sequences, pool_of(sequences), estimates, budget, seed)
                              .choose(request.start, request.size, seconds);
    const std::size_t width = estimates.affordable_width(subset, share_for_rivals * seconds);
    return pack(Choice{subset, careful_estimate(estimates, subset, width)});
  };
}

}  // namespace lcsdd::internal::lcs
