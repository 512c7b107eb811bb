#include <lcsdd/problems/conflict_graph/clique_method.hpp>

#include <lcsdd/problems/conflict_graph/conflict_graph.hpp>
#include <lcsdd/search/clique/cliques.hpp>

namespace lcsdd::internal {
namespace {

void search_graph(RunContext& context, const ConflictGraph& conflicts) {
  constexpr std::size_t moves_per_vertex = 20;
  const BitGraph& graph = conflicts.graph();
  Budget& budget = context.budget;
  const auto decode = [&](const Word& clique, Value /*value*/) {
    return conflicts.solution_of(clique);
  };
  constexpr double walk_share = 0.3;
  constexpr double max_walk_seconds = 60;
  budget.within(std::min(walk_share * budget.remaining_seconds(), max_walk_seconds), [&] {
    walk_cliques(graph, moves_per_vertex * graph.size(), context.next_seed(),
                 context.reporter("clique walk", decode), budget);
  });
  if (context.is_solved()) return;
  search_cliques(graph, context.reporter("clique search", decode), budget);
}

}  // namespace

void search_conflict_graph(RunContext& context) {
  if (context.is_solved()) return;
  try {
    // The searches need at least as long as building does.
    const GraphUse use{.seconds = 6e-9};
    search_graph(context, {context.instance, context.lower_bound() + 1, use, context.budget});
  } catch (const GraphTooLarge& refusal) {
    context.result.warnings.push_back(refusal.message);
    throw Stopped{refusal.limit};
  }
}

}  // namespace lcsdd::internal
