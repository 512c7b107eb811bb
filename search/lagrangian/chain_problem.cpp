#include <lcsdd/search/lagrangian/chain_problem.hpp>

#include <algorithm>
#include <bit>

namespace lcsdd::internal {

LinkSet::LinkSet(const ChainProblem& problem)
    : unit(static_cast<float>(
          std::bit_floor(std::min<std::size_t>(4096, (1 << 23) / (problem.rows + 1))))),
      entries(problem.links.get_allocator()),
      multipliers(problem.resources, Multiplier{}, problem.links.get_allocator()) {
  entries.reserve(problem.links.size());
  for (const Link& link : problem.links) {
    entries.push_back({.link = link, .id = static_cast<NodeId>(entries.size())});
  }
}

void LinkSet::keep(std::span<const std::uint8_t> flags) {
  NodeId kept = 0;
  for (NodeId at = 0; at < entries.size(); ++at) {
    // Tell the twin this entry's new index. If the twin has moved, it has told this one its own.
    const NodeId twin = entries[at].link.twin;
    if (twin != no_node) entries[twin].link.twin = flags[at] != 0 ? kept : no_node;
    if (flags[at] != 0) entries[kept++] = entries[at];
  }
  entries.resize(kept);
}

LinkSet LinkSet::without(std::span<const NodeId> dropped) const {
  Buffer<std::uint8_t> flags(entries.size(), 1, entries.get_allocator());
  for (const NodeId entry : dropped) flags[entry] = 0;
  LinkSet rest = *this;
  rest.keep(flags);
  return rest;
}

}  // namespace lcsdd::internal
