// The branch-and-bound that every problem's proof runs on.
//
// Workers take subproblems from one frontier and replace each by smaller ones. A subclass says how:
//
//   SplitSearch    compiles exact layers, and splits one that is too wide (split_search.hpp)
//   CutsetSearch   compiles a relaxed diagram, and branches on its cutset (cutset_search.hpp)
//
// The search seeks solutions of at least a *target*: one more than the incumbent, or more if the
// caller asks. It keeps this invariant: if the optimum reaches the target, then an optimal solution
// lies within a subproblem that waits in the frontier or that a worker has taken. So the optimum is
// at most the highest bound of those, or else below the target. A higher target only weakens the
// invariant, so the target may rise at any moment.
#pragma once

#include <lcsdd/mdd/support/budget.hpp>
#include <lcsdd/mdd/support/parallel.hpp>
#include <lcsdd/search/frontier.hpp>
#include <lcsdd/search/incumbent.hpp>
#include <lcsdd/search/resumable_search.hpp>

#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <functional>
#include <mutex>
#include <new>
#include <optional>
#include <utility>
#include <vector>

namespace lcsdd::internal {

template <class Subproblem>
class BranchAndBound : public ResumableSearch {
 public:
  ~BranchAndBound() override { clear(); }

  void unpack(Value target, const PackedSubproblems& subproblems) override {
    clear();
    min_target_ = target;
    unpack_each(subproblems, [&](Subproblem subproblem, const PackedSubproblem& source) {
      subproblem.bound = std::min(subproblem.bound, source.bound);
      push(std::move(subproblem));
    });
  }

  void run_for(double seconds, const BoundListener& on_bound) final {
    require_intact();
    on_bound_ = &on_bound;
    end_ = budget_.elapsed_seconds() + seconds;
    is_pausing_ = has_begun_ = false;
    for_each_index(taken_.size(), [&](std::size_t worker) {
      // A thread that waits for a diagram's tasks must not start a worker, which would deadlock.
      tbb::this_task_arena::isolate([&] { work(worker); });
    });
  }

  [[nodiscard]] bool is_finished() const final {
    require_intact();
    return frontier_.bound() < target() || is_moot();
  }

  [[nodiscard]] Value settled() const final { return target() - 1; }

  [[nodiscard]] PackedSubproblems pack() const override {
    require_intact();
    PackedSubproblems packed;
    frontier_.for_each([&](const Subproblem& subproblem) {
      if (subproblem.bound >= target()) packed.push_back({subproblem.bound, pack_one(subproblem)});
    });
    return packed;
  }

  [[nodiscard]] std::size_t packed_bytes() const final { return frontier_.bytes(); }

  /// No solution below it is sought.
  [[nodiscard]] Value target() const { return std::max<Value>(min_target_, reporter_.value() + 1); }

  /// Only one thread may call it at a time.
  void raise_target(Value target) { min_target_ = std::max<Value>(min_target_, target); }

 protected:
  /// A worker's access to the frontier, while it branches on one subproblem.
  class Task {
   public:
    Task(BranchAndBound& search, std::size_t worker) : search_(search), worker_(worker) {}

    [[nodiscard]] std::size_t worker() const { return worker_; }

    void push(Subproblem subproblem) const {
      const std::scoped_lock lock(search_.mutex_);
      search_.push(std::move(subproblem));
      search_.changed_.notify_one();
    }

    /// Lowers the upper bound on the part of the subproblem that has not been pushed.
    void tighten(Value bound) const {
      const std::scoped_lock lock(search_.mutex_);
      search_.taken_[worker_] = std::min(*search_.taken_[worker_], bound);
      search_.report_bound();
    }

    [[nodiscard]] bool is_work_wanted() const { return search_.is_work_wanted_; }

    /// Whether it should push what is left, and return.
    [[nodiscard]] bool should_pause() const { return search_.should_pause(); }

    /// Set once the pushed subproblems stand for the whole, even if `branch` then throws.
    bool is_replaced = false;

   private:
    BranchAndBound& search_;
    std::size_t worker_;
  };

  /// @param best_first_bytes a larger frontier is searched depth first.
  BranchAndBound(Reporter reporter, std::size_t workers, std::size_t best_first_bytes,
                 Budget& budget)
      : reporter_(std::move(reporter)),
        budget_(budget),
        best_first_bytes_(best_first_bytes),
        taken_(workers) {}

  /// Offers the solutions that it meets, and pushes subproblems that hold all others that may reach
  /// the target. On `Stopped` the subproblem returns to the frontier, unless `is_replaced`.
  virtual void branch(Subproblem& subproblem, Task& task) = 0;

  using Sink = std::function<void(Subproblem, const PackedSubproblem& source)>;
  virtual void unpack_each(const PackedSubproblems& subproblems, const Sink& add) = 0;
  [[nodiscard]] virtual std::vector<std::uint32_t> pack_one(const Subproblem& subproblem) const = 0;

  /// Breaks ties between equal bounds: the highest priority goes first.
  [[nodiscard]] virtual std::int64_t priority_of(const Subproblem& /*subproblem*/) const {
    return 0;
  }

  [[nodiscard]] std::size_t frontier_bytes() const { return frontier_bytes_; }
  [[nodiscard]] bool is_depth_first() const { return frontier_bytes_ > best_first_bytes_; }
  [[nodiscard]] const Reporter& reporter() const { return reporter_; }
  [[nodiscard]] Budget& budget() const { return budget_; }

 private:
  void work(std::size_t worker) {
    std::unique_lock lock(mutex_);
    try {
      while (wait_for_work(lock)) {
        Subproblem subproblem = pop();
        if (subproblem.bound >= target()) take(std::move(subproblem), worker, lock);
      }
    } catch (const Stopped&) {
      stop_all(lock, false);
      throw;
    } catch (...) {
      stop_all(lock, true);
      throw;
    }
    changed_.notify_all();
  }

  void take(Subproblem subproblem, std::size_t worker, std::unique_lock<std::mutex>& lock) {
    taken_[worker] = subproblem.bound;
    Task task(*this, worker);
    lock.unlock();
    try {
      branch(subproblem, task);
    } catch (const Stopped&) {
      lock.lock();
      if (!task.is_replaced) push(std::move(subproblem));
      taken_[worker].reset();
      throw;
    }
    lock.lock();
    taken_[worker].reset();
  }

  bool wait_for_work(std::unique_lock<std::mutex>& lock) {
    report_bound();
    const auto is_busy = [](const std::optional<Value>& bound) { return bound.has_value(); };
    while (frontier_.empty() && !is_pausing_ && std::ranges::any_of(taken_, is_busy)) {
      is_work_wanted_ = true;
      changed_.wait(lock);
    }
    if (frontier_.empty() || is_pausing_ || is_moot()) return false;
    return !std::exchange(has_begun_, true) || !should_pause();
  }

  /// @param is_damaged whether a subproblem may be lost. The search is then of no further use.
  void stop_all(std::unique_lock<std::mutex>& lock, bool is_damaged) {
    if (!lock.owns_lock()) lock.lock();
    is_pausing_ = true;
    is_damaged_ |= is_damaged;
    changed_.notify_all();
  }

  /// Whether a bound from elsewhere already rules out the target.
  [[nodiscard]] bool is_moot() const { return reporter_.bound() < target(); }

  [[nodiscard]] bool should_pause() const {
    return is_pausing_ || is_moot() || (end_ != forever && budget_.elapsed_seconds() >= end_);
  }

  void report_bound() {
    if (!*on_bound_ || is_damaged_) return;
    Value bound = frontier_.bound();
    for (const std::optional<Value>& taken : taken_) bound = std::max(bound, taken.value_or(bound));
    bound = std::max(bound, settled());
    if (bound < std::exchange(reported_, bound)) (*on_bound_)(bound);
  }

  /// It must not fail at the memory limit, since that is when a worker gives its subproblems back.
  void push(Subproblem subproblem) {
    const std::int64_t priority = priority_of(subproblem);
    frontier_.push(std::move(subproblem), priority);
    budget_.overdraw(Frontier<Subproblem>::entry_bytes);
    frontier_bytes_ = frontier_.bytes();
    is_work_wanted_ = false;
  }

  Subproblem pop() {
    Subproblem subproblem =
        frontier_.pop(is_depth_first() ? NodeSelection::depth_first : NodeSelection::best_first);
    budget_.refund(Frontier<Subproblem>::entry_bytes);
    frontier_bytes_ = frontier_.bytes();
    return subproblem;
  }

  void clear() {
    while (!frontier_.empty()) pop();
    reported_ = unbounded;
  }

  void require_intact() const {
    if (is_damaged_) throw std::bad_alloc();
  }

  Reporter reporter_;
  Budget& budget_;
  std::size_t best_first_bytes_;
  std::atomic<Value> min_target_ = infeasible;

  std::mutex mutex_;
  std::condition_variable changed_;
  Frontier<Subproblem> frontier_;
  /// For each worker, the bound of the subproblem that it has.
  std::vector<std::optional<Value>> taken_;
  Value reported_ = unbounded;
  bool is_damaged_ = false;
  // These are also read without the lock.
  std::atomic<std::size_t> frontier_bytes_ = 0;
  std::atomic<bool> is_work_wanted_ = false;
  std::atomic<bool> is_pausing_ = false;

  // Of the present call of `run_for`.
  const BoundListener* on_bound_ = nullptr;
  double end_ = forever;
  bool has_begun_ = false;
};

}  // namespace lcsdd::internal
