#include <lcsdd/search/lagrangian/chain_tree.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

namespace lcsdd::internal {
namespace {

// A link of one resource. With the less used of each two twins left out, no solution has two
// members of a resource. So any split of them is valid, and the best one halves their total use.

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

/// Averages logarithms, since a split is only as good as the product of its two sides' gains.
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

namespace {

/// Few, since a subproblem inherits good multipliers: more cost more than the branches they save.
constexpr std::size_t steps_per_subproblem = 32;

/// Closer to the target, a descent ends too early to show what the split gained.
constexpr double least_telling_slack = 0.3;

}  // namespace

Chain BestChain::chain() const {
  const std::scoped_lock lock(mutex_);
  return chain_;
}

void BestChain::offer(Chain chain) {
  const auto length = static_cast<Value>(chain.size());
  if (length < length_) return;
  const std::scoped_lock lock(mutex_);
  if (length < length_) return;
  if (length > length_ && on_longer_) on_longer_(chain);
  chain_ = std::move(chain);
  length_ = length;
}

double ChainWorker::descend(LinkSet& set, std::size_t steps, std::function<Value()> target,
                            BestChain& best) {
  const auto offer = [&](const Chain& chain) { best.offer(repair(set, chain, holders, random)); };
  return dual.descend(set, {.steps = steps, .target = std::move(target), .on_chain = offer});
}

ChainTree::ChainTree(LinkSet root, Value target, BestChain& best, SplitHistory& history)
    : ChainTree(target, best, history) {
  waiting_.push_back({std::move(root)});
  unsettled_ = 1;
}

ChainTree::ChainTree(Value target, BestChain& best, SplitHistory& history)
    : target_(target), best_(best), history_(history) {}

void ChainTree::add(LinkSet set) {
  waiting_.push_back({.set = std::move(set), .has_foreign_multipliers = true});
  ++unsettled_;
}

std::vector<const LinkSet*> ChainTree::waiting() const {
  // A step that failed for another reason than a limit has lost its subproblem.
  if (waiting_.size() != unsettled_) throw std::bad_alloc();
  std::vector<const LinkSet*> sets;
  for (const Subproblem& subproblem : waiting_) sets.push_back(&subproblem.set);
  return sets;
}

bool ChainTree::step(ChainWorker& worker) {
  std::unique_lock lock(mutex_);
  if (waiting_.empty()) return false;
  Subproblem subproblem = std::move(waiting_.back());
  waiting_.pop_back();
  lock.unlock();

  std::vector<Subproblem> branches;
  try {
    if (const std::optional<Split> split = examine(subproblem, worker)) {
      for (const Chain& dropped : {split->sides[1], split->sides[0]}) {
        branches.push_back({subproblem.set.without(dropped), split->resource, split->use,
                            subproblem.parent_bound});
      }
    }
  } catch (const Stopped&) {
    lock.lock();
    waiting_.push_back(std::move(subproblem));
    throw;
  }
  lock.lock();
  unsettled_ += branches.size();
  std::ranges::move(branches, std::back_inserter(waiting_));
  --unsettled_;
  return true;
}

/// Bounds a subproblem, and splits it unless that prunes it. `parent_bound` becomes its own bound.
std::optional<Split> ChainTree::examine(Subproblem& subproblem, ChainWorker& worker) {
  LinkSet& set = subproblem.set;
  const double bound = worker.descend(
      set, steps_per_subproblem * (subproblem.has_foreign_multipliers ? 3 : 1),
      [this] { return target(); }, best_);
  if (subproblem.parent_bound > target() + least_telling_slack) {
    history_.record(subproblem.resource, subproblem.use, subproblem.parent_bound - bound);
  }
  subproblem.parent_bound = bound;
  if (bound < target()) return {};
  if (std::optional<Split> split = choose_split(set, history_)) return split;

  const Chain longest = worker.dual.longest_chain(set);
  best_.offer(repair(set, longest, worker.holders, worker.random));
  const auto conflict = find_conflict(set, longest, worker.holders);
  if (!conflict || static_cast<Value>(longest.size()) < target()) return {};
  return Split{.sides = {Chain{conflict->first}, Chain{conflict->second}}};
}

}  // namespace lcsdd::internal
