// Branch-and-bound with greedy colouring on bit sets (Tomita and Seki 2003; San Segundo,
// Rodríguez-Losada and Jiménez 2011). A clique has at most one vertex of each colour, so the
// heaviest vertices of the colours add up to a bound.
#include <lcsdd/search/clique/cliques.hpp>

#include <lcsdd/mdd/support/parallel.hpp>
#include <lcsdd/mdd/support/scope_exit.hpp>

#include <deque>
#include <mutex>

namespace lcsdd::internal {
namespace {

using Bits = Buffer<BitWord>;

struct Coloured {
  NodeId vertex;
  /// No clique among this vertex and those before it is heavier.
  Value bound;
};

/// One thread's depth-first search.
class CliqueSearch {
 public:
  CliqueSearch(const BitGraph& graph, const Reporter& reporter, Budget& budget)
      : graph_(graph),
        reporter_(reporter),
        budget_(budget),
        poller_(budget, 1 << 20),
        uncoloured_(budget),
        free_(budget) {}

  /// Colours the candidates and lists them by colour, except those with a bound up to `needless`.
  void colour(const Bits& candidates, Value needless, Buffer<Coloured>& order) {
    order.clear();
    uncoloured_ = candidates;
    for (Value bound = 0, heaviest = 1; heaviest > 0; bound += heaviest) {
      const std::size_t first = order.size();
      heaviest = 0;
      free_ = uncoloured_;
      for_each_bit(free_, [&](NodeId vertex) {
        const auto neighbours = graph_.neighbours[vertex];
        for (std::size_t word = vertex / 64; word < free_.size(); ++word) {
          free_[word] &= ~neighbours[word];
        }
        uncoloured_[vertex / 64] &= ~bit_of(vertex);
        heaviest = std::max(heaviest, graph_.weights[vertex]);
        order.push_back({vertex, 0});
        poller_.step(free_.size());
      });
      if (bound + heaviest <= needless) order.resize(first);
      for (std::size_t at = first; at < order.size(); ++at) order[at].bound = bound + heaviest;
    }
  }

  /// Searches the cliques that have the last of these vertices, and otherwise only earlier ones.
  void search_under(std::span<const Coloured> vertices) {
    Level& top = level(0);
    top.candidates.assign(words_for(graph_.size()), 0);
    for (const auto [vertex, bound] : vertices) top.candidates[vertex / 64] |= bit_of(vertex);
    top.order.assign(1, vertices.back());
    top.value = 0;
    clique_.clear();
    while (!reporter_.is_optimal()) {
      const Level& last = level(clique_.size());
      if (!last.order.empty() && last.value + last.order.back().bound > reporter_.value()) {
        go_down();
      } else if (clique_.empty()) {
        return;
      } else {
        clique_.pop_back();
      }
    }
  }

 private:
  struct Level {
    Bits candidates;
    Buffer<Coloured> order;
    Value value = 0;
  };

  Level& level(std::size_t depth) {
    if (depth == levels_.size()) levels_.push_back({Bits(budget_), Buffer<Coloured>(budget_)});
    return levels_[depth];
  }

  void go_down() {
    Level& parent = level(clique_.size());
    const NodeId vertex = parent.order.back().vertex;
    parent.order.pop_back();
    parent.candidates[vertex / 64] &= ~bit_of(vertex);
    clique_.push_back(vertex);
    Level& child = level(clique_.size());
    child.value = parent.value + graph_.weights[vertex];
    child.candidates.resize(parent.candidates.size());
    std::ranges::transform(parent.candidates, graph_.neighbours[vertex], child.candidates.begin(),
                           std::bit_and());
    reporter_.offer(child.value, [&] { return clique_; });
    colour(child.candidates, reporter_.value() - child.value, child.order);
    poller_.step(child.candidates.size() + 64);
    budget_.count_nodes(1);
  }

  const BitGraph& graph_;
  const Reporter& reporter_;
  Budget& budget_;
  LimitPoller poller_;
  Bits uncoloured_;
  /// The vertices that may still get the current colour.
  Bits free_;
  std::deque<Level> levels_;
  std::vector<Symbol> clique_;
};

}  // namespace

void search_cliques(const BitGraph& graph, const Reporter& reporter, Budget& budget) {
  Bits all(words_for(graph.size()), 0, budget);
  for (NodeId vertex = 0; vertex < graph.size(); ++vertex) all[vertex / 64] |= bit_of(vertex);
  Buffer<Coloured> order(budget);
  CliqueSearch(graph, reporter, budget).colour(all, 0, order);

  // The root's branches are taken last first. Bounds ascend, so the last unfinished one bounds all.
  std::mutex mutex;
  std::size_t untaken = order.size();
  std::size_t unfinished = order.size();
  std::vector<bool> is_finished(order.size());
  for_each_index(budget.threads(), [&](std::size_t /*thread*/) {
    CliqueSearch search(graph, reporter, budget);
    const ScopeExit end_all([&] {
      const std::scoped_lock lock(mutex);
      untaken = 0;
    });
    for (std::unique_lock lock(mutex);;) {
      while (unfinished > 0 && is_finished[unfinished - 1]) --unfinished;
      reporter.bound_the_rest(unfinished == 0 ? 0 : order[unfinished - 1].bound);
      if (untaken == 0 || reporter.is_optimal()) return;
      const std::size_t branch = --untaken;
      lock.unlock();
      search.search_under(std::span(order).first(branch + 1));
      lock.lock();
      is_finished[branch] = true;
    }
  });
}

}  // namespace lcsdd::internal
