#include <lcsdd/search/lagrangian/chain_search.hpp>

#include <lcsdd/mdd/model.hpp>
#include <lcsdd/mdd/support/id_table.hpp>
#include <lcsdd/mdd/support/parallel.hpp>
#include <lcsdd/mdd/support/scope_exit.hpp>

#include <algorithm>
#include <array>
#include <deque>
#include <iterator>
#include <memory>

namespace lcsdd::internal {

std::size_t ChainLns::polish(const LinkSet& set, BestChain& best, ChainWorker& worker) {
  constexpr std::size_t max_subproblems = 12;
  const Chain old = best.chain();
  const std::vector<bool> is_freed = choose_freed(old.size(), worker.random);
  Chain kept;
  Chain freed;
  for (std::size_t at = 0; at < old.size(); ++at) (is_freed[at] ? freed : kept).push_back(old[at]);

  LinkSet rest = links_beside(kept, set, worker.holders);
  BestChain filling(std::move(freed));
  worker.descend(
      rest, 64, [&] { return filling.length(); }, filling);
  ChainTree tree(std::move(rest), 0, filling, history_);
  std::size_t subproblems = 0;
  while (subproblems < max_subproblems && tree.step(worker)) ++subproblems;
  freed_ = std::clamp(freed_ * (tree.is_finished() ? 1.05 : 0.95), 4.0,
                      4 + 0.8 * static_cast<double>(old.size()));

  Chain joined;
  std::ranges::merge(kept, filling.chain(), std::back_inserter(joined));
  best.offer(std::move(joined));
  return subproblems + 2;
}

/// Several stretches are freed at once, so that one can take a resource that another gives up.
std::vector<bool> ChainLns::choose_freed(std::size_t length, std::mt19937_64& random) const {
  std::vector<bool> is_freed(length);
  const std::size_t stretches = 1 + random() % 3;
  const std::size_t each = std::min(length, static_cast<std::size_t>(freed_) / stretches + 1);
  for (std::size_t stretch = 0; stretch < stretches && length > 0; ++stretch) {
    const std::size_t first = random() % length;
    for (std::size_t at = first; at < first + each; ++at) is_freed[at % length] = true;
  }
  return is_freed;
}

LinkSet ChainLns::links_beside(const Chain& kept, LinkSet set, Holders& holders) const {
  const auto& links = problem_.links;
  holders.clear();
  for (const NodeId id : kept) holders.take(links[id], id);
  Buffer<std::uint8_t> fits(links.get_allocator());
  auto next = kept.begin();
  for (const LinkSet::Entry& entry : set.entries) {
    while (next != kept.end() && *next < entry.id) ++next;
    const Link& link = links[entry.id];
    const bool is_between = (next == kept.begin() || precedes(links[next[-1]], link)) &&
                            (next == kept.end() || precedes(link, links[*next]));
    fits.push_back(is_between && holders.rival_of(link) == no_node ? 1 : 0);
  }
  set.keep(fits);
  return set;
}

namespace {

class ChainSearch final : public ResumableSearch {
 public:
  ChainSearch(const ChainProblem& problem, const ChainSearchOptions& options,
              std::function<Chain()> best_chain, Reporter reporter, Budget& budget)
      : options_(options),
        best_chain_(std::move(best_chain)),
        reporter_(std::move(reporter)),
        budget_(budget),
        links_(problem.links.size()),
        root_(problem),
        best_(best_chain_(),
              [this](const Chain& chain) {
                reporter_.offer(static_cast<Value>(chain.size()), [&] { return chain; });
              }),
        history_(problem.resources, budget),
        polishing_history_(problem.resources, budget) {
    for (int thread = 0; thread < budget.threads(); ++thread) {
      threads_.push_back({{problem, mix(options.seed, thread), budget},  //
                          {problem, polishing_history_}});
    }
  }

  void unpack(Value target, const PackedSubproblems& subproblems) override {
    for (const PackedSubproblem& packed : subproblems) {
      require_of_subproblem(packed.code.empty() || packed.code.size() == code_size());
    }
    is_root_stale_ |= std::exchange(target_, target) != target;
    untouched_ = subproblems;
    tree_.emplace(target, best_, history_);
  }

  void run_for(double seconds, const BoundListener& on_bound) override {
    if (reporter_.value() > best_.length()) best_.offer(best_chain_());
    prepare_root();
    const double end = budget_.elapsed_seconds() + seconds;
    while (!is_finished()) {
      // A set of links is large, so only a few are unpacked at a time.
      const std::size_t wanted = tree_->is_finished() ? 2 * threads_.size() - 1 : 0;
      for (std::size_t i = 0; i < wanted && !untouched_.empty(); ++i, untouched_.pop_back()) {
        tree_->add(set_of(untouched_.back()));
      }
      work_until(end);
      if (budget_.elapsed_seconds() >= end) break;
    }
    if (is_finished() && on_bound) on_bound(settled());
  }

  [[nodiscard]] bool is_finished() const override {
    return (untouched_.empty() && tree_->is_finished()) || reporter_.bound() <= settled();
  }

  [[nodiscard]] Value settled() const override { return std::max(target_ - 1, reporter_.value()); }

  /// A code has a bit for each link of the problem.
  [[nodiscard]] PackedSubproblems pack() const override {
    PackedSubproblems packed = untouched_;
    for (const LinkSet* set : tree_->waiting()) {
      std::vector<std::uint32_t>& code = packed.emplace_back().code;
      code.resize(code_size());
      for (const LinkSet::Entry& entry : set->entries) code[entry.id / 32] |= 1U << entry.id % 32;
    }
    return packed;
  }

  [[nodiscard]] std::size_t packed_bytes() const override {
    return (untouched_.size() + tree_->waiting().size()) * code_size() * sizeof(std::uint32_t);
  }

 private:
  struct Thread {
    ChainWorker worker;
    ChainLns lns;
    /// The seconds that the local search is owed.
    double credit = 0;
  };

  [[nodiscard]] std::size_t code_size() const { return links_ / 32 + 1; }

  /// The root's descents get ever more steps, so that a short run gets a bound too.
  void prepare_root() {
    constexpr std::array<std::size_t, 4> first_descents{16, 64, 256, 512};
    constexpr std::size_t later_descent = 128;
    for (; descents_ < first_descents.size(); ++descents_) {
      tighten_root(first_descents[descents_]);
      is_root_stale_ = false;
    }
    if (is_root_stale_) tighten_root(later_descent);
    is_root_stale_ = false;
  }

  void work_until(double end) {
    std::atomic<bool> over = false;
    for_each_index(threads_.size(), [&](std::size_t thread) {
      const ScopeExit end_all([&] { over = true; });
      while (!over && !tree_->is_finished() && !reporter_.is_optimal()) {
        work(*tree_, threads_[thread]);
        if (budget_.elapsed_seconds() >= end) return;
      }
    });
  }

  [[nodiscard]] LinkSet set_of(const PackedSubproblem& packed) const {
    Chain dropped;
    for (NodeId at = 0; at < root_.entries.size() && !packed.code.empty(); ++at) {
      const NodeId id = root_.entries[at].id;
      if ((packed.code[id / 32] >> id % 32 & 1) == 0) dropped.push_back(at);
    }
    return root_.without(dropped);
  }

  /// Keeps the links of solutions as long as the best, for the local search's sideways moves.
  void tighten_root(std::size_t steps) {
    if (reporter_.is_optimal()) return;
    const auto target = [&] { return reporter_.is_optimal() ? unbounded : best_.length(); };
    const double bound = threads_[0].worker.descend(root_, steps, target, best_);
    reporter_.bound_the_rest(static_cast<Value>(bound));
  }

  /// One step of the tree, or of the local search if that is owed time or no subproblem waits.
  void work(ChainTree& tree, Thread& thread) {
    const double start = budget_.elapsed_seconds();
    const bool branches = thread.credit <= 0 && tree.step(thread.worker);
    budget_.count_nodes(branches ? 1 : thread.lns.polish(root_, best_, thread.worker));
    const bool is_close = reporter_.bound() - reporter_.value() <= 2;
    const double share = options_.polishing / (is_close ? 4 : 1);
    thread.credit += (budget_.elapsed_seconds() - start) * (branches ? share : share - 1);
  }

  ChainSearchOptions options_;
  std::function<Chain()> best_chain_;
  Reporter reporter_;
  Budget& budget_;
  std::size_t links_;
  LinkSet root_;
  /// How many of the first descents the root has had, and whether the target has changed since.
  std::size_t descents_ = 0;
  bool is_root_stale_ = false;
  BestChain best_;
  SplitHistory history_;
  SplitHistory polishing_history_;
  std::deque<Thread> threads_;

  Value target_ = 0;
  PackedSubproblems untouched_;
  std::optional<ChainTree> tree_;
};

}  // namespace

std::unique_ptr<ResumableSearch> make_chain_search(const ChainProblem& problem,
                                                   const ChainSearchOptions& options,
                                                   std::function<Chain()> best_chain,
                                                   Reporter reporter, Budget& budget) {
  return std::make_unique<ChainSearch>(problem, options, std::move(best_chain), std::move(reporter),
                                       budget);
}

}  // namespace lcsdd::internal
