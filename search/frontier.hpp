// The open subproblems of a branch-and-bound.
#pragma once

#include <lcsdd/mdd/support/types.hpp>

#include <cstdint>
#include <map>
#include <set>
#include <tuple>
#include <utility>

namespace lcsdd::internal {

enum class NodeSelection {
  best_first,   ///< The highest bound, so that the search's bound falls as early as it can.
  depth_first,  ///< The newest, so that the frontier stays small.
};

/// A `Subproblem` has a `bound` and `bytes()`. One thread uses it at a time.
template <class Subproblem>
class Frontier {
 public:
  /// What an entry takes beside its subproblem's `bytes()`.
  static constexpr std::size_t entry_bytes = sizeof(Subproblem) + 128;

  [[nodiscard]] bool empty() const { return by_age_.empty(); }
  [[nodiscard]] std::size_t size() const { return by_age_.size(); }
  [[nodiscard]] std::size_t bytes() const { return bytes_; }
  [[nodiscard]] Value bound() const {
    return empty() ? infeasible : std::get<0>(*by_bound_.rbegin());
  }

  /// @param priority of equal bounds the highest goes first, and then the newest.
  void push(Subproblem subproblem, std::int64_t priority = 0) {
    const Key key{subproblem.bound, priority, next_age_++};
    bytes_ += entry_bytes + subproblem.bytes();
    by_bound_.insert(key);
    by_age_.emplace_hint(by_age_.end(), std::get<2>(key), Entry{std::move(subproblem), priority});
  }

  /// The frontier must not be empty.
  Subproblem pop(NodeSelection selection) {
    const std::uint64_t age = selection == NodeSelection::depth_first
                                  ? by_age_.rbegin()->first
                                  : std::get<2>(*by_bound_.rbegin());
    Entry entry = std::move(by_age_.extract(age).mapped());
    by_bound_.erase({entry.subproblem.bound, entry.priority, age});
    bytes_ -= entry_bytes + entry.subproblem.bytes();
    return std::move(entry.subproblem);
  }

  /// The oldest comes first.
  template <class Visit>
  void for_each(Visit visit) const {
    for (const auto& aged : by_age_) visit(aged.second.subproblem);
  }

 private:
  /// The bound, the priority and the age.
  using Key = std::tuple<Value, std::int64_t, std::uint64_t>;

  struct Entry {
    Subproblem subproblem;
    std::int64_t priority;
  };

  std::map<std::uint64_t, Entry> by_age_;
  std::set<Key> by_bound_;
  std::uint64_t next_age_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace lcsdd::internal
