#include <lcsdd/problems/conflict_graph/clique_method.hpp>

#include <lcsdd/problems/conflict_graph/conflict_graph.hpp>
#include <lcsdd/search/clique/cliques.hpp>

namespace lcsdd::internal {
namespace {

void search_graph(variants::Context& context, const ConflictGraph& conflicts) {
  constexpr std::size_t moves_per_vertex = 20;
  const BitGraph& graph = conflicts.graph();
  Budget& budget = context.budget;
  const auto decode = [&](const Word& clique, Value /*value*/) {
    return conflicts.solution_of(clique);
  };
  context.search("clique walk", decode, [&](Incumbent& incumbent) {
    budget.within(std::min(0.3 * budget.remaining_seconds(), 60.0), [&] {
      walk_cliques(graph, moves_per_vertex * graph.size(), context.next_seed(), incumbent, budget);
    });
  });
  context.search("clique search", decode,
                 [&](Incumbent& incumbent) { search_cliques(graph, incumbent, budget); });
}

}  // namespace

void search_conflict_graph(variants::Context& context, std::vector<std::string>& warnings) {
  if (context.is_solved()) return;
  try {
    // The searches need at least as long as building does.
    const GraphUse use{.seconds = 6e-9};
    search_graph(context, {context.instance, context.lower_bound() + 1, use, context.budget});
  } catch (const GraphTooLarge& refusal) {
    warnings.push_back(refusal.message);
    throw Stopped{refusal.limit};
  }
}

}  // namespace lcsdd::internal
