#include <lcsdd/search/lagrangian/chain_search.hpp>

#include <lcsdd/mdd/support/id_table.hpp>
#include <lcsdd/mdd/support/parallel.hpp>
#include <lcsdd/mdd/support/scope_exit.hpp>
#include <lcsdd/search/lagrangian/chain_lns.hpp>

#include <deque>
#include <memory>

namespace lcsdd::internal {
namespace {

class ChainSearch {
 public:
  ChainSearch(const ChainProblem& problem, Chain start, const ChainSearchOptions& options,
              Incumbent& incumbent, Budget& budget)
      : options_(options),
        incumbent_(incumbent),
        budget_(budget),
        links_(problem.links.size()),
        root_(problem),
        best_(std::move(start),
              [&incumbent](const Chain& chain) {
                incumbent.offer(static_cast<Value>(chain.size()), [&] { return chain; });
              }),
        history_(problem.resources, budget),
        polishing_history_(problem.resources, budget) {
    for (int thread = 0; thread < budget.threads(); ++thread) {
      threads_.push_back({{problem, mix(options.seed, thread), budget},  //
                          {problem, polishing_history_}});
    }
  }

  void search() {
    for (solve_root_dual(); !incumbent_.is_optimal(); tighten_root(128)) {
      const Value target = incumbent_.bound();
      ChainTree tree(root_, target, best_, history_);
      work_until(tree, std::numeric_limits<double>::infinity());
      incumbent_.bound_the_rest(target - 1);
    }
  }

  Pieces search_for(const ChainTask& task, Pieces pieces) {
    best_.offer(task.best);
    if (root_target_ == 0) solve_root_dual();
    if (std::exchange(root_target_, task.target) != task.target) tighten_root(128);
    const double end = budget_.elapsed_seconds() + task.seconds;
    ChainTree tree(task.target, best_, history_);
    do {
      const std::size_t taken = std::min(pieces.size(), 2 * threads_.size() - 1);
      for (const Piece& piece : std::span(pieces).last(taken)) tree.add(set_of(piece));
      pieces.resize(pieces.size() - taken);
      work_until(tree, end);
    } while (!pieces.empty() && tree.is_finished() && budget_.elapsed_seconds() < end);
    for (const LinkSet& set : tree.take_waiting()) pieces.push_back(piece_of(set));
    return pieces;
  }

 private:
  struct Thread {
    ChainWorker worker;
    ChainLns lns;
    /// The seconds that the local search is owed.
    double credit = 0;
  };

  void solve_root_dual() {
    for (const std::size_t steps : {16, 64, 256, 512}) tighten_root(steps);
  }

  void work_until(ChainTree& tree, double end) {
    std::atomic<bool> over = false;
    for_each_index(threads_.size(), [&](std::size_t thread) {
      const ScopeExit end_all([&] { over = true; });
      while (!over && !tree.is_finished() && !incumbent_.is_optimal()) {
        work(tree, threads_[thread]);
        if (budget_.elapsed_seconds() >= end) return;
      }
    });
  }

  /// The code has a bit for each link of the problem.
  [[nodiscard]] Piece piece_of(const LinkSet& set) const {
    Piece piece{.code = std::vector<std::uint32_t>(links_ / 32 + 1)};
    for (const LinkSet::Entry& entry : set.entries)
      piece.code[entry.id / 32] |= 1U << entry.id % 32;
    return piece;
  }

  [[nodiscard]] LinkSet set_of(const Piece& piece) const {
    require_of_piece(piece.code.empty() || piece.code.size() == links_ / 32 + 1);
    Chain dropped;
    for (NodeId at = 0; at < root_.entries.size() && !piece.code.empty(); ++at) {
      const NodeId id = root_.entries[at].id;
      if ((piece.code[id / 32] >> id % 32 & 1) == 0) dropped.push_back(at);
    }
    return root_.without(dropped);
  }

  /// The equals of the best solution keep their links, for the local search to drift among.
  void tighten_root(std::size_t steps) {
    if (incumbent_.is_optimal()) return;
    const auto target = [&] { return incumbent_.is_optimal() ? unbounded : best_.length(); };
    const double bound = threads_[0].worker.descend(root_, steps, target, best_);
    incumbent_.bound_the_rest(static_cast<Value>(bound));
  }

  /// A thread that finds no subproblem waiting polishes too.
  void work(ChainTree& tree, Thread& thread) {
    const double start = budget_.elapsed_seconds();
    const bool branches = thread.credit <= 0 && tree.step(thread.worker);
    incumbent_.nodes += branches ? 1 : thread.lns.polish(root_, best_, thread.worker);
    const bool is_close = incumbent_.bound() - incumbent_.value() <= 2;
    const double share = options_.polishing / (is_close ? 4 : 1);
    thread.credit += (budget_.elapsed_seconds() - start) * (branches ? share : share - 1);
  }

  ChainSearchOptions options_;
  Incumbent& incumbent_;
  Budget& budget_;
  std::size_t links_;
  LinkSet root_;
  /// Of the last task.
  Value root_target_ = 0;
  BestChain best_;
  SplitHistory history_;
  SplitHistory polishing_history_;
  std::deque<Thread> threads_;
};

}  // namespace

void search_chains(const ChainProblem& problem, Chain start, const ChainSearchOptions& options,
                   Incumbent& incumbent, Budget& budget) {
  ChainSearch(problem, std::move(start), options, incumbent, budget).search();
}

std::function<Pieces(const ChainTask&, Pieces)> chain_settler(const ChainProblem& problem,
                                                              const ChainSearchOptions& options,
                                                              Incumbent& incumbent,
                                                              Budget& budget) {
  const auto search = std::make_shared<ChainSearch>(problem, Chain(), options, incumbent, budget);
  return [search](const ChainTask& task, Pieces pieces) {
    return search->search_for(task, std::move(pieces));
  };
}

}  // namespace lcsdd::internal
