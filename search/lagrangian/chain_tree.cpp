#include <lcsdd/search/lagrangian/chain_tree.hpp>

namespace lcsdd::internal {
namespace {

/// A subproblem inherits good multipliers, and more steps would cost more than the branches they
/// save.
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

/// It leaves the subproblem's own bound in place of its parent's.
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
