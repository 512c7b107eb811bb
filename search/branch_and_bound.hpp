// Branch-and-bound on decision diagrams (Bergman, Cire, van Hoeve and Hooker 2016), with the rough
// and local bounds of Gillard, Coppé, Schaus and Cire (2021).
//
// A subproblem gets a restricted diagram for solutions and a relaxed one, whose exact nodes give
// the next subproblems. Call one that leads to an optimum *optimal*, and suppose that the incumbent
// is not. Then the fringe holds an optimal subproblem, so its bound is valid:
//
// - If every move gains, take the one of the highest value that ever entered. Settling it would
//   have shown one of a higher value, so it is still there.
// - Otherwise the cache drops only nodes that are strictly worse than others, so an optimal
//   subproblem leaves an optimal branch. That lies further down, and every path ends.
//
// That also holds if several searches each take some pieces of one fringe, and give back what they
// leave, as long as a search whose pieces are lost is not used again.
#pragma once

#include <lcsdd/mdd/piece.hpp>
#include <lcsdd/search/fringe.hpp>
#include <lcsdd/search/subproblem_diagrams.hpp>

#include <tbb/task_arena.h>

#include <condition_variable>
#include <mutex>

namespace lcsdd::internal {

struct BranchAndBoundOptions {
  DiagramRules diagrams{};
  BranchingRules branching{};
  ThresholdRules thresholds{};
  /// The fringe takes no more, whatever the memory.
  std::size_t fringe_bytes = std::numeric_limits<std::size_t>::max();
};

/// The fringe, the thresholds and the threads' diagrams each get a share of the memory.
template <HasMerge M>
class BranchAndBound {
 public:
  /// @param guide serves all threads at once, so `prepare` must change nothing.
  BranchAndBound(const M& model, Guide<M>& guide, const BranchAndBoundOptions& options,
                 Incumbent& incumbent, Budget& budget)
      : model_(model),
        guide_(guide),
        options_(options),
        incumbent_(incumbent),
        budget_(budget),
        max_nodes_(budget.free_bytes() / 3 / budget.threads() /
                   (3 * model.state_size() * sizeof(Cell) + 160)),
        cache_(model, options.thresholds, budget.free_bytes() / 3, budget),
        fringe_(model.state_size(), std::min(budget.free_bytes() / 3, options.fringe_bytes),
                budget) {}

  /// Returns when the incumbent is optimal, or there is no solution.
  void search() { work_on(Pieces(1)); }

  /// Works on the subproblems at the ends of some paths for about so many seconds, and returns
  /// those that are left. It tells the incumbent no bound.
  Pieces search_for(const Pieces& pieces, double seconds) {
    end_ = budget_.elapsed_seconds() + seconds;
    has_begun_ = false;
    work_on(pieces);
    Pieces rest;
    while (fringe_.has_waiting()) {
      const NodeId slot = fringe_.take();
      const Subproblem& left = fringe_[slot];
      if (left.bound > incumbent_.value()) {
        rest.push_back({left.bound, fringe_.paths.symbols(left.path)});
      }
      fringe_.settle(slot);
    }
    std::ranges::stable_sort(rest, {}, [](const Piece& piece) { return piece.code.size(); });
    return rest;
  }

 private:
  using Cell = typename M::Cell;

  struct Task {
    Subproblem subproblem{};
    std::vector<Cell> state{};
    /// What the fringe has room for.
    std::size_t max_branches = 0;
  };

  void work_on(const Pieces& pieces) {
    Buffer<Cell> state(budget_);
    Successors<Cell> children(model_.state_size(), budget_);
    follow(model_, {}, state, children);
    model_.expand(state, children);
    max_width_ = max_nodes_ / std::max<std::size_t>(2, children.moves.size());
    for (const Piece& piece : pieces) {
      const Value value = follow(model_, piece.code, state, children);
      PathId path = empty_path;
      for (const Symbol symbol : piece.code) {
        fringe_.paths.release(std::exchange(path, fringe_.paths.extend(path, symbol)));
      }
      const Value rough = extend(value, model_.upper_bound(state));
      fringe_.push({.value = value,
                    .bound = std::min({piece.bound, incumbent_.bound(), rough}),
                    .path = path,
                    .generation = static_cast<std::uint32_t>(piece.code.size())},
                   state);
      fringe_.paths.release(path);
    }
    for_each_index(budget_.threads(), [&](std::size_t /*thread*/) {
      // A thread that waits within a diagram must not become a second worker, who waits for it.
      tbb::this_task_arena::isolate([&] { work(); });
    });
  }

  void work() {
    Task task;
    std::unique_lock lock(mutex_);
    try {
      while (wait_for_work(lock)) {
        const NodeId slot = fringe_.take();
        task.subproblem = fringe_[slot];
        task.state.assign(fringe_.state(slot).begin(), fringe_.state(slot).end());
        task.max_branches = share_of_room(task.subproblem);
        lock.unlock();
        settle(task);
        lock.lock();
        if (!failed_) fringe_.settle(slot);
      }
    } catch (...) {
      if (!lock.owns_lock()) lock.lock();
      failed_ = true;
      changed_.notify_all();
      throw;
    }
  }

  bool wait_for_work(std::unique_lock<std::mutex>& lock) {
    changed_.notify_all();
    changed_.wait(lock, [&] { return failed_ || fringe_.has_waiting() || !fringe_.has_taken(); });
    if (failed_) return false;
    if (end_) {
      return fringe_.has_waiting() &&
             (!std::exchange(has_begun_, true) || budget_.elapsed_seconds() < *end_);
    }
    incumbent_.bound_the_rest(fringe_.bound());
    return !incumbent_.is_optimal();
  }

  /// Going depth first, every level down to the bound may add a cutset for each thread.
  [[nodiscard]] std::size_t share_of_room(const Subproblem& subproblem) const {
    const auto levels =
        std::max<std::int64_t>(1, std::int64_t{subproblem.bound} - subproblem.value);
    return fringe_.room() / budget_.threads() / (fringe_.is_crowded() ? levels : 2);
  }

  /// Tries ever smaller diagrams, until one fits the memory and its branches fit the fringe. The
  /// smallest has only the subproblem's children, so the search always gets on.
  void settle(Task& task) {
    budget_.check();
    Subproblem& subproblem = task.subproblem;
    if (subproblem.bound <= incumbent_.value()) return;
    // Its own threshold is among those in the cache, so only a higher one counts.
    if (cache_.find(task.state, subproblem.value + 1) > subproblem.value) return;
    const SubproblemDiagrams<M> diagrams{model_,  options_.diagrams, cache_,          incumbent_,
                                         budget_, task.state,        subproblem.value};
    DiagramLimits limits{.width = std::min(task.max_branches / 2, max_width_) + 1,
                         .nodes = max_nodes_};
    if (!options_.diagrams.defer || subproblem.generation == 0) {
      if_it_fits([&] {
        const auto [value, symbols] = diagrams.restricted(guide_, limits.width / 4 + 1);
        offer(subproblem, value, symbols);
      });
    }
    while (limits.nodes > 0) {
      std::optional<Branching<M>> branching;
      if (if_it_fits([&] { branching.emplace(diagrams.relaxed(limits)); })) {
        if (!choose(*branching, subproblem)) break;
        if (branching->branches().size() <= task.max_branches)
          return branch(*branching, subproblem);
        limits.nodes = std::min(limits.nodes, branching->diagram().nodes.size());
      }
      limits = {.width = limits.width / 2 + 1, .nodes = limits.nodes / 4};
    }
    Branching<M> children = diagrams.relaxed({.width = 1, .nodes = 0});
    choose(children, subproblem);
    branch(children, subproblem);
  }

  template <class Work>
  static bool if_it_fits(Work work) {
    try {
      work();
      return true;
    } catch (const Stopped& stop) {
      if (stop.reason != StopReason::memory) throw;
      return false;
    }
  }

  bool choose(Branching<M>& branching, Subproblem& subproblem) {
    if (branching.best_solution() > incumbent_.value()) {
      offer(subproblem, branching.best_solution(),
            symbols_to(Diagram<Cell>::terminal, branching.steps()));
    }
    const bool stands = branching.choose(options_.branching, incumbent_.value(), cache_);
    subproblem.bound = std::min(subproblem.bound, branching.bound());
    return stands;
  }

  void offer(const Subproblem& subproblem, Value value, const std::vector<Symbol>& ending) {
    incumbent_.offer(value, [&] {
      const std::scoped_lock lock(mutex_);
      std::vector<Symbol> symbols = fringe_.paths.symbols(subproblem.path);
      std::remove_copy(ending.begin(), ending.end(), std::back_inserter(symbols), no_symbol);
      return symbols;
    });
  }

  void branch(const Branching<M>& branching, const Subproblem& parent) {
    const Diagram<Cell>& diagram = branching.diagram();
    {
      const std::scoped_lock lock(mutex_);
      if (failed_) return;
      // If the fringe throws, no other thread may see it.
      failed_ = true;
      Graft graft(fringe_.paths, branching.steps(), parent.path, budget_);
      for (const auto [node, bound] : branching.branches()) {
        if (std::min(bound, parent.bound) <= incumbent_.value()) continue;
        fringe_.push({.value = diagram.nodes[node].value,
                      .bound = std::min(bound, parent.bound),
                      .path = graft.path_to(node),
                      .generation = parent.generation + 1},
                     diagram.states[node]);
      }
      failed_ = false;
    }
    branching.remember(cache_);
  }

  const M& model_;
  Guide<M>& guide_;
  BranchAndBoundOptions options_;
  Incumbent& incumbent_;
  Budget& budget_;
  /// Of one diagram.
  std::size_t max_nodes_;
  /// Of one layer, so that its children are about as many at most.
  std::size_t max_width_ = 0;
  ThresholdCache<M> cache_;

  std::mutex mutex_;
  std::condition_variable changed_;
  Fringe<Cell> fringe_;
  /// Whether a thread has thrown.
  bool failed_ = false;
  /// Set if the fringe is only a part of the whole: when to give back what is left.
  std::optional<double> end_;
  bool has_begun_ = false;
};

}  // namespace lcsdd::internal
