// Tabu search over cliques (after Wu, Hao and Glover 2012). A move takes in the vertex that gains
// most, and drops the members that are not its neighbours. Those may not return for a while.
#include <lcsdd/search/clique/cliques.hpp>

#include <lcsdd/mdd/support/id_table.hpp>
#include <lcsdd/mdd/support/parallel.hpp>

#include <random>

namespace lcsdd::internal {
namespace {

class CliqueWalk {
 public:
  CliqueWalk(const BitGraph& graph, std::uint64_t seed, Budget& budget)
      : graph_(graph),
        random_(seed),
        gains_(graph.weights),
        barred_until_(graph.size(), 0, budget) {}

  [[nodiscard]] Value value() const { return value_; }
  [[nodiscard]] const std::vector<Symbol>& clique() const { return clique_; }

  void move() {
    const NodeId vertex = choose();
    ++moves_;
    if (vertex == no_node) return;
    std::erase_if(clique_, [&](NodeId member) {
      if (graph_.are_adjacent(vertex, member)) return false;
      count_in(member, -graph_.weights[member]);
      barred_until_[member] = moves_ + 7 + random_() % 10;
      return true;
    });
    count_in(vertex, graph_.weights[vertex]);
    barred_until_[vertex] = ~std::size_t{0};
    clique_.push_back(vertex);
  }

 private:
  /// The non-tabu vertex of the highest gain. Now and then it is a random one, to leave a plateau.
  NodeId choose() {
    constexpr std::size_t moves_per_kick = 500;
    const bool kicks = moves_ % moves_per_kick == moves_per_kick - 1;
    NodeId chosen = no_node;
    Value best = infeasible;
    std::size_t ties = 0;
    for (NodeId vertex = 0; vertex < graph_.size(); ++vertex) {
      const Value gain = kicks ? 0 : gains_[vertex];
      if (gain < best || barred_until_[vertex] > moves_) continue;
      ties = gain > best ? 1 : ties + 1;
      best = gain;
      if (random_() % ties == 0) chosen = vertex;
    }
    return chosen;
  }

  void count_in(NodeId member, Value weight) {
    const auto neighbours = graph_.neighbours[member];
    for (NodeId vertex = 0; vertex < graph_.size(); ++vertex) {
      gains_[vertex] -= has_bit(neighbours, vertex) ? 0 : weight;
    }
    value_ += weight;
  }

  const BitGraph& graph_;
  std::mt19937_64 random_;
  /// A vertex's weight, less those of the members that it would push out.
  Buffer<Value> gains_;
  /// The move at which a vertex stops being tabu. Members are always tabu.
  Buffer<std::size_t> barred_until_;
  std::vector<Symbol> clique_;
  Value value_ = 0;
  std::size_t moves_ = 0;
};

}  // namespace

void walk_cliques(const BitGraph& graph, std::size_t moves, std::uint64_t seed,
                  const Reporter& reporter, Budget& budget) {
  for_each_index(budget.threads(), [&](std::size_t thread) {
    CliqueWalk walk(graph, mix(seed, thread), budget);
    LimitPoller poller(budget, 1 << 16);
    for (std::size_t move = 0; move < moves && !reporter.is_optimal(); ++move) {
      walk.move();
      reporter.offer(walk.value(), [&] { return walk.clique(); });
      poller.step(graph.size() + 16);
    }
  });
}

}  // namespace lcsdd::internal
