#include <lcsdd/search/lagrangian/repair.hpp>

#include <algorithm>

namespace lcsdd::internal {

std::optional<std::pair<NodeId, NodeId>> find_conflict(const LinkSet& set, const Chain& chain,
                                                       Holders& holders) {
  holders.clear();
  for (const NodeId at : chain) {
    const Link& link = set.entries[at].link;
    if (const NodeId rival = holders.rival_of(link); rival != no_node) return {{rival, at}};
    holders.take(link, at);
  }
  return {};
}

Chain repair(const LinkSet& set, Chain chain, Holders& holders, std::mt19937_64& random) {
  const auto link_at = [&](NodeId at) -> const Link& { return set.entries[at].link; };
  holders.clear();
  std::shuffle(chain.begin(), chain.end(), random);
  std::erase_if(chain, [&](NodeId at) {
    if (holders.rival_of(link_at(at)) != no_node) return true;
    holders.take(link_at(at), at);
    return false;
  });
  std::ranges::sort(chain);

  // Each row offers its lowest column that fits, which is its last.
  Chain solution;
  auto next = chain.begin();
  std::uint32_t first_column = 0;
  NodeId chosen = no_node;
  for (NodeId at = 0; at < set.entries.size(); ++at) {
    const Link& link = link_at(at);
    if (next != chain.end() && *next == at) {
      chosen = at;
    } else if (link.column >= first_column &&
               (next == chain.end() || precedes(link, link_at(*next))) &&
               holders.rival_of(link) == no_node) {
      chosen = at;
    }
    const bool ends_row = at + 1 == set.entries.size() || link_at(at + 1).row != link.row;
    if (!ends_row || chosen == no_node) continue;
    if (next != chain.end() && *next == chosen) ++next;
    holders.take(link_at(chosen), chosen);
    first_column = link_at(chosen).column + 1;
    solution.push_back(set.entries[std::exchange(chosen, no_node)].id);
  }
  return solution;
}

}  // namespace lcsdd::internal
