#include <lcsdd/search/chains/chain_search.hpp>

#include <lcsdd/mdd/at_exit.hpp>
#include <lcsdd/mdd/id_table.hpp>
#include <lcsdd/mdd/parallel.hpp>
#include <lcsdd/search/chains/polisher.hpp>

#include <deque>

namespace lcsdd::internal {
namespace {

class ChainSearch {
 public:
  ChainSearch(const ChainProblem& problem, Chain start, const ChainSearchOptions& options,
              Incumbent& incumbent, Budget& budget)
      : options_(options),
        incumbent_(incumbent),
        budget_(budget),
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
    for (const std::size_t steps : {16, 64, 256}) tighten_root(steps);
    for (tighten_root(512); !incumbent_.is_optimal(); tighten_root(128)) {
      const Value target = incumbent_.bound();
      ChainTree tree(root_, target, best_, history_);
      std::atomic<bool> over = false;
      for_each_index(threads_.size(), [&](std::size_t thread) {
        const AtExit end_all([&] { over = true; });
        while (!over && !tree.is_finished() && !incumbent_.is_optimal()) {
          work(tree, threads_[thread]);
        }
      });
      incumbent_.bound_the_rest(target - 1);
    }
  }

 private:
  struct Thread {
    ChainWorker worker;
    ChainPolisher polisher;
    /// The seconds that the local search is owed.
    double credit = 0;
  };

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
    incumbent_.nodes += branches ? 1 : thread.polisher.polish(root_, best_, thread.worker);
    const bool is_close = incumbent_.bound() - incumbent_.value() <= 2;
    const double share = options_.polishing / (is_close ? 4 : 1);
    thread.credit += (budget_.elapsed_seconds() - start) * (branches ? share : share - 1);
  }

  ChainSearchOptions options_;
  Incumbent& incumbent_;
  Budget& budget_;
  LinkSet root_;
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

}  // namespace lcsdd::internal
