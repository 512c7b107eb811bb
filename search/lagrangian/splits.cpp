// Leave out the less used of each two twins, and no two links of a resource go together. So they
// can be split anywhere, and the best place is the one that halves their use.
#include <lcsdd/search/lagrangian/splits.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

namespace lcsdd::internal {
namespace {

struct Member {
  std::uint32_t resource;
  /// Its row or its column.
  std::uint32_t place;
  NodeId entry;
};

bool is_member(const LinkSet& set, NodeId at) {
  const NodeId twin = set.entries[at].link.twin;
  return twin == no_node ||
         std::pair(set.entries[at].use, twin) > std::pair(set.entries[twin].use, at);
}

/// By resource and place. Only links that were used can tell a good split from a bad one, so a
/// first pass asks for those alone.
template <class Wanted>
Buffer<Member> members_of(const LinkSet& set, Wanted wanted) {
  Buffer<Member> members(set.entries.get_allocator());
  for (NodeId at = 0; at < set.entries.size(); ++at) {
    const Link& link = set.entries[at].link;
    for (const auto& [resource, place] :
         {std::pair(link.resources[0], link.row), std::pair(link.resources[1], link.column)}) {
      if (resource != no_resource && wanted(resource, at) && is_member(set, at)) {
        members.push_back({resource, place, at});
      }
    }
  }
  std::ranges::sort(members, {}, [](const Member& m) { return std::pair(m.resource, m.place); });
  return members;
}

struct Cut {
  float score = 0;
  std::uint32_t resource = no_resource;
  /// The first place of the later side.
  std::uint32_t place = 0;
  float use_before = 0;
  float use_after = 0;
};

Cut best_cut(const LinkSet& set, std::span<const Member> members) {
  Cut best{.resource = members[0].resource};
  float all = 0;
  for (const Member& member : members) all += set.entries[member.entry].use;
  float before = 0;
  for (std::size_t at = 1; at < members.size(); ++at) {
    before += set.entries[members[at - 1].entry].use;
    const float balance = std::min(before, all - before);
    if (members[at].place == members[at - 1].place || balance <= best.score) continue;
    best = {balance, best.resource, std::midpoint(members[at].place, members[at - 1].place), before,
            all - before};
  }
  return best;
}

}  // namespace

/// Means of logarithms, since a split is only as good as the product of its sides' gains.
void SplitHistory::record(std::uint32_t resource, float use, double gain) {
  const auto score = static_cast<float>(std::log((std::max(gain, 0.0) + 0.02) / (use + 0.05)));
  const std::scoped_lock lock(mutex_);
  for (Mean* mean : {&means_[resource], &overall_}) *mean = {mean->sum + score, mean->count + 1};
}

float SplitHistory::expected_gain(std::uint32_t resource) const {
  constexpr float prior = 2;
  const std::scoped_lock lock(mutex_);
  const Mean& mean = means_[resource];
  return std::exp((mean.sum + prior * overall_.sum / overall_.count) / (mean.count + prior));
}

std::optional<Split> choose_split(const LinkSet& set, const SplitHistory& history) {
  const Buffer<Member> used =
      members_of(set, [&](std::uint32_t, NodeId at) { return set.entries[at].use > 0; });
  Cut best;
  for (auto first = used.begin(), end = first; first != used.end(); first = end) {
    while (end != used.end() && end->resource == first->resource) ++end;
    Cut cut = best_cut(set, {first, end});
    if (cut.score == 0) continue;
    cut.score *= std::sqrt(set.multipliers[cut.resource].best / set.unit + 0.2F) *
                 history.expected_gain(cut.resource);
    if (cut.score > best.score) best = cut;
  }
  if (best.score == 0) return {};

  Split split{.resource = best.resource, .use = std::min(best.use_before, best.use_after)};
  for (const Member& member :
       members_of(set, [&](std::uint32_t resource, NodeId) { return resource == best.resource; })) {
    split.sides[member.place < best.place ? 0 : 1].push_back(member.entry);
  }
  if (best.use_before > best.use_after) std::swap(split.sides[0], split.sides[1]);
  return split;
}

}  // namespace lcsdd::internal
