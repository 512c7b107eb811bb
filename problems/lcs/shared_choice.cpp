#include <lcsdd/problems/lcs/shared_choice.hpp>

#include <lcsdd/mdd/support/scope_exit.hpp>
#include <lcsdd/problems/team/errand.hpp>

#include <algorithm>

namespace lcsdd::internal::lcs {
namespace {

/// Of the time for a choice, what goes to measuring it against another.
constexpr double share_for_rivals = 0.1;

Value careful_estimate(Estimates& estimates, const Subset& subset, std::size_t width) {
  return static_cast<Value>(estimates.both_ways(subset, width).size());
}

}  // namespace

Subset choose_together(SubsetSearch& search, Estimates& estimates, const Subset& start,
                       std::size_t size, double seconds, Team* team, Budget& budget) {
  if (team == nullptr || team->size() == 1 || seconds < team->grain() / 2) {
    return search.choose(start, size, seconds);
  }
  const double end = budget.elapsed_seconds() + seconds;
  const ScopeExit release([&] { team->release(); });
  const Pieces request{{static_cast<Value>(size), {start.begin(), start.end()}}};
  std::vector<std::shared_ptr<Errand>> errands;
  for (int rank = 1; rank < team->size(); ++rank) {
    errands.push_back(team->send(rank, {ClaimKind::choice}, request, 0.7 * seconds));
  }
  Subset own = search.choose(start, size, 0.85 * seconds);

  Piece best;
  for (const auto& errand : errands) {
    const double wait = std::clamp(end - budget.elapsed_seconds(), 0.0, team->grain());
    if (!team->is_over(*errand, wait) || !errand->answer) continue;
    if (errand->answer->front().bound < best.bound) best = errand->answer->front();
  }
  Subset rival(best.code.begin(), best.code.end());
  if (rival.empty() || std::ranges::is_permutation(rival, own)) return own;
  const std::size_t width = estimates.affordable_width(own, share_for_rivals * seconds);
  const Value rivals = std::max(best.bound, careful_estimate(estimates, rival, width));
  return rivals < careful_estimate(estimates, own, width) ? rival : own;
}

Settle choice_helper(const Sequences& sequences, std::uint64_t seed, Budget& budget) {
  return [sequences, seed, &budget](const Claim& /*claim*/, const Pieces& request, double seconds) {
    Estimates estimates(sequences, budget);
    const Subset subset =
        SubsetSearch(sequences, pool_of(sequences), estimates, budget, seed)
            .choose({request[0].code.begin(), request[0].code.end()}, request[0].bound, seconds);
    const std::size_t width = estimates.affordable_width(subset, share_for_rivals * seconds);
    return Pieces{{careful_estimate(estimates, subset, width), {subset.begin(), subset.end()}}};
  };
}

}  // namespace lcsdd::internal::lcs
