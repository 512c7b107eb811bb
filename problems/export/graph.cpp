#include <lcsdd/problems/export/graph.hpp>

#include <algorithm>
#include <numeric>

namespace lcsdd::internal {

std::vector<std::size_t> first_arcs(const CompiledDiagram& diagram) {
  std::vector<std::size_t> first(diagram.nodes.size() + 1);
  for (const CompiledDiagram::Arc& arc : diagram.arcs) ++first[arc.from + std::size_t{1}];
  std::partial_sum(first.begin(), first.end(), first.begin());
  return first;
}

void keep_heirs(CompiledDiagram& diagram, const std::vector<NodeId>& heirs) {
  const std::size_t cells = diagram.strings.size();
  std::vector<NodeId> new_ids(heirs.size(), no_node);
  NodeId kept = 0;
  for (NodeId node = 0; node < heirs.size(); ++node) {
    if (heirs[node] != node) continue;
    diagram.nodes[kept] = diagram.nodes[node];
    if (kept != node) std::ranges::copy(diagram.state(node), &diagram.states[kept * cells]);
    new_ids[node] = kept++;
  }
  diagram.nodes.resize(kept);
  diagram.states.resize(kept * cells);
  std::erase_if(diagram.arcs, [&](const CompiledDiagram::Arc& arc) {
    return heirs[arc.from] != arc.from || heirs[arc.to] == no_node;
  });
  for (CompiledDiagram::Arc& arc : diagram.arcs) {
    arc.from = new_ids[arc.from];
    arc.to = new_ids[heirs[arc.to]];
  }
}

bool mark_longest_path(CompiledDiagram& diagram) {
  const std::vector<Symbol>& word = diagram.longest_word;
  NodeId node = diagram.root;
  std::size_t spelt = 0;
  for (CompiledDiagram::Arc& arc : diagram.arcs) {
    arc.longest = arc.from == node && arc.symbol == (spelt < word.size() ? word[spelt] : no_symbol);
    if (!arc.longest) continue;
    node = arc.to;
    ++spelt;
  }
  return spelt >= word.size();
}

}  // namespace lcsdd::internal
