// Branch-and-bound on the Lagrangian bound, depth first, for a chain of a given length.
#pragma once

#include <lcsdd/search/lagrangian/chain_problem.hpp>
#include <lcsdd/search/lagrangian/dual.hpp>
#include <lcsdd/search/lagrangian/repair.hpp>

#include <atomic>
#include <functional>
#include <mutex>
#include <optional>
#include <vector>

namespace lcsdd::internal {

/// A branching: two sets of links such that no solution has a link from each.
struct Split {
  /// Indices of entries. Each branch drops one set. The first is the less used.
  std::array<Chain, 2> sides{};
  std::uint32_t resource = no_resource;
  /// The first set's total `use`.
  float use = 0;
};

/// How much splitting each resource has lowered the bound (pseudo-costs, after Bénichou et al.
/// 1971). All members may be called from any thread.
class SplitHistory {
 public:
  SplitHistory(std::size_t resources, Budget& budget) : means_(resources, Mean{}, budget) {}

  void record(std::uint32_t resource, float use, double gain);
  [[nodiscard]] float expected_gain(std::uint32_t resource) const;

 private:
  struct Mean {
    float sum = 0;
    float count = 0;
  };

  mutable std::mutex mutex_;
  Buffer<Mean> means_;
  Mean overall_{.count = 1};
};

/// The most promising split of one resource's links, if any can be split.
std::optional<Split> choose_split(const LinkSet& set, const SplitHistory& history);

/// The longest solution so far. All members may be called from any thread.
class BestChain {
 public:
  explicit BestChain(Chain chain, std::function<void(const Chain&)> on_longer = {})
      : length_(static_cast<Value>(chain.size())),
        chain_(std::move(chain)),
        on_longer_(std::move(on_longer)) {}

  [[nodiscard]] Value length() const { return length_; }
  [[nodiscard]] Chain chain() const;

  /// An equally long one replaces it too, which lets a local search drift.
  void offer(Chain chain);

 private:
  mutable std::mutex mutex_;
  std::atomic<Value> length_;
  Chain chain_;
  std::function<void(const Chain&)> on_longer_;
};

/// One thread's scratch memory and random numbers.
struct ChainWorker {
  ChainWorker(const ChainProblem& problem, std::uint64_t seed, Budget& budget)
      : dual(problem, budget), holders(problem.resources, budget), random(seed) {}

  /// Runs a descent, and offers the repaired chains.
  double descend(LinkSet& set, std::size_t steps, std::function<Value()> target, BestChain& best);

  LagrangianDual dual;
  Holders holders;
  std::mt19937_64 random;
};

/// Once it is finished, no solution among the root's links both beats the best chain and reaches
/// the target. All members may be called from any thread.
class ChainTree {
 public:
  ChainTree(LinkSet root, Value target, BestChain& best, SplitHistory& history);
  ChainTree(Value target, BestChain& best, SplitHistory& history);

  /// Adds a subproblem whose multipliers were tuned for another, so its descent gets more steps.
  void add(LinkSet set);
  /// No step may be under way.
  [[nodiscard]] std::vector<const LinkSet*> waiting() const;

  /// Settles or splits one subproblem, if one is waiting. If a limit strikes, that one waits again.
  bool step(ChainWorker& worker);

  [[nodiscard]] bool is_finished() const { return unsettled_ == 0; }

 private:
  struct Subproblem {
    LinkSet set;
    /// The next three describe the split that made it.
    std::uint32_t resource = no_resource;
    float use = 0;
    double parent_bound = 0;
    bool has_foreign_multipliers = false;
  };

  [[nodiscard]] Value target() const { return std::max(target_, best_.length() + 1); }
  std::optional<Split> examine(Subproblem& subproblem, ChainWorker& worker);

  Value target_;
  BestChain& best_;
  SplitHistory& history_;
  std::mutex mutex_;
  std::vector<Subproblem> waiting_;
  std::atomic<std::size_t> unsettled_ = 0;
};

}  // namespace lcsdd::internal
