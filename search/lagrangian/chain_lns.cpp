#include <lcsdd/search/lagrangian/chain_lns.hpp>

#include <algorithm>
#include <iterator>

namespace lcsdd::internal {

std::size_t ChainLns::polish(const LinkSet& set, BestChain& best, ChainWorker& worker) {
  constexpr std::size_t max_subproblems = 12;
  const Chain old = best.chain();
  const std::vector<bool> is_freed = choose_freed(old.size(), worker.random);
  Chain kept;
  Chain freed;
  for (std::size_t at = 0; at < old.size(); ++at) (is_freed[at] ? freed : kept).push_back(old[at]);

  LinkSet rest = links_beside(kept, set, worker.holders);
  BestChain filling(std::move(freed));
  worker.descend(
      rest, 64, [&] { return filling.length(); }, filling);
  ChainTree tree(std::move(rest), 0, filling, history_);
  std::size_t subproblems = 0;
  while (subproblems < max_subproblems && tree.step(worker)) ++subproblems;
  freed_ = std::clamp(freed_ * (tree.is_finished() ? 1.05 : 0.95), 4.0,
                      4 + 0.8 * static_cast<double>(old.size()));

  Chain joined;
  std::ranges::merge(kept, filling.chain(), std::back_inserter(joined));
  best.offer(std::move(joined));
  return subproblems + 2;
}

/// Stretches that lie apart can trade resources.
std::vector<bool> ChainLns::choose_freed(std::size_t length, std::mt19937_64& random) const {
  std::vector<bool> is_freed(length);
  const std::size_t stretches = 1 + random() % 3;
  const std::size_t each = std::min(length, static_cast<std::size_t>(freed_) / stretches + 1);
  for (std::size_t stretch = 0; stretch < stretches && length > 0; ++stretch) {
    const std::size_t first = random() % length;
    for (std::size_t at = first; at < first + each; ++at) is_freed[at % length] = true;
  }
  return is_freed;
}

LinkSet ChainLns::links_beside(const Chain& kept, LinkSet set, Holders& holders) const {
  const auto& links = problem_.links;
  holders.clear();
  for (const NodeId id : kept) holders.take(links[id], id);
  Buffer<std::uint8_t> fits(links.get_allocator());
  auto next = kept.begin();
  for (const LinkSet::Entry& entry : set.entries) {
    while (next != kept.end() && *next < entry.id) ++next;
    const Link& link = links[entry.id];
    const bool is_between = (next == kept.begin() || precedes(links[next[-1]], link)) &&
                            (next == kept.end() || precedes(link, links[*next]));
    fits.push_back(is_between && holders.rival_of(link) == no_node ? 1 : 0);
  }
  set.keep(fits);
  return set;
}

}  // namespace lcsdd::internal
