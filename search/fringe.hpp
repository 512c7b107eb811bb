// The subproblems that branch-and-bound has yet to settle.
#pragma once

#include <lcsdd/mdd/support/bucket_queue.hpp>
#include <lcsdd/mdd/support/rows.hpp>
#include <lcsdd/search/path_tree.hpp>

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace lcsdd::internal {

struct Subproblem {
  Value value = 0;
  /// No solution that goes on from here is worth more.
  Value bound = unbounded;
  PathId path = empty_path;
  /// The branchings that led to it.
  std::uint32_t generation = 0;
};

/// Subproblems leave by highest bound while they are few. Once they fill half the room, those of
/// the latest generation go first, which is a depth-first search with one cutset for each level.
/// One thread uses it at a time.
template <class Cell>
class Fringe {
 public:
  Fringe(std::size_t state_size, std::size_t bytes, Budget& budget)
      : paths(budget),
        capacity_(bytes / (2 * (state_size * sizeof(Cell) + 48))),
        states_(state_size, budget),
        entries_(budget),
        spare_(budget),
        by_bound_(budget),
        by_generation_(budget) {}

  [[nodiscard]] bool has_waiting() const { return !by_bound_.empty(); }
  [[nodiscard]] bool has_taken() const { return !taken_.empty(); }
  [[nodiscard]] const Subproblem& operator[](NodeId slot) const { return entries_[slot]; }
  [[nodiscard]] std::span<const Cell> state(NodeId slot) const { return states_[slot]; }

  /// How many more subproblems fit. A few links of a path weigh as much as one.
  [[nodiscard]] std::size_t room() const {
    return capacity_ - std::min(capacity_, by_bound_.size() + paths.size() / 4);
  }
  [[nodiscard]] bool is_crowded() const { return room() <= capacity_ / 2; }

  /// The highest bound of those that wait or are taken.
  [[nodiscard]] Value bound() {
    Value bound = has_waiting() ? entries_[by_bound_.top()].bound : infeasible;
    for (const NodeId slot : taken_) bound = std::max(bound, entries_[slot].bound);
    return bound;
  }

  /// After it has thrown, the fringe is of no further use.
  void push(const Subproblem& subproblem, std::span<const Cell> state) {
    if (spare_.empty()) {
      if (entries_.size() == no_node) throw Stopped{StopReason::memory};
      spare_.push_back(static_cast<NodeId>(entries_.size()));
      entries_.emplace_back();
      states_.add();
    }
    const NodeId slot = spare_.back();
    spare_.pop_back();
    entries_[slot] = subproblem;
    states_.set(slot, state);
    paths.hold(subproblem.path);
    // Of equal bounds the lowest value goes first: its branches may make the others needless.
    constexpr BucketQueue::Key high_half = BucketQueue::Key{1} << 32;
    by_bound_.push(slot, subproblem.bound * high_half + unbounded - subproblem.value);
    by_generation_.push(slot, subproblem.generation * high_half + subproblem.bound - infeasible);
  }

  /// One must be waiting. It counts towards the bound until it is settled.
  NodeId take() {
    const NodeId slot = is_crowded() ? by_generation_.top() : by_bound_.top();
    by_bound_.erase(slot);
    by_generation_.erase(slot);
    taken_.push_back(slot);
    return slot;
  }

  void settle(NodeId slot) {
    spare_.push_back(slot);
    std::erase(taken_, slot);
    paths.release(entries_[slot].path);
  }

  PathTree paths;

 private:
  std::size_t capacity_;
  Rows<Cell> states_;
  Buffer<Subproblem> entries_;
  Buffer<NodeId> spare_;
  BucketQueue by_bound_;
  BucketQueue by_generation_;
  std::vector<NodeId> taken_;
};

}  // namespace lcsdd::internal
