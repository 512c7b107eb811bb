// Branch-and-bound on the pieces of a claim, for any problem's model.
#pragma once

#include <lcsdd/problems/common/search_options.hpp>
#include <lcsdd/problems/ledger.hpp>

#include <memory>

namespace lcsdd::internal {

template <HasMerge M>
class BranchingSettler {
 public:
  /// @param on_solution enters one in the ledger.
  BranchingSettler(const M& model, Guide<M>& guide, const SolveOptions& options,
                   std::function<void(std::vector<Symbol>, Value)> on_solution, Budget& budget)
      : model_(model),
        guide_(guide),
        options_(branch_and_bound_options(options)),
        budget_(budget),
        incumbent_(0, unbounded, {std::move(on_solution), {}}) {
    // All that is left goes back to the agenda after each while.
    options_.fringe_bytes = 100'000 * (model.state_size() * sizeof(typename M::Cell) + 48);
  }

  Pieces settle(const Pieces& pieces, Value lower_bound, double seconds) {
    incumbent_.learn(lower_bound);
    // If it throws, its thresholds would count on subproblems that are gone.
    std::unique_ptr<BranchAndBound<M>> search = std::move(search_);
    if (!search) {
      search = std::make_unique<BranchAndBound<M>>(model_, guide_, options_, incumbent_, budget_);
    }
    Pieces rest = search->search_for(pieces, seconds);
    search_ = std::move(search);
    return rest;
  }

  /// Since the last call.
  std::uint64_t take_nodes() { return incumbent_.nodes.exchange(0); }

 private:
  const M& model_;
  Guide<M>& guide_;
  BranchAndBoundOptions options_;
  Budget& budget_;
  Incumbent incumbent_;
  std::unique_ptr<BranchAndBound<M>> search_;
};

}  // namespace lcsdd::internal
