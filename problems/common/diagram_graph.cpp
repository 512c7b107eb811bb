#include <lcsdd/problems/common/diagram_graph.hpp>

#include <lcsdd/problems/common/rules.hpp>

#include <algorithm>
#include <numeric>
#include <utility>

namespace lcsdd::internal {

std::vector<std::size_t> first_arcs(const CompiledDiagram& diagram) {
  std::vector<std::size_t> first(diagram.nodes.size() + 1);
  for (const CompiledDiagram::Arc& arc : diagram.arcs) ++first[arc.from + std::size_t{1}];
  std::partial_sum(first.begin(), first.end(), first.begin());
  return first;
}

void keep_replacements(CompiledDiagram& diagram, const std::vector<NodeId>& replacements) {
  const std::size_t cells = diagram.strings.size();
  std::vector<NodeId> new_ids(replacements.size(), no_node);
  NodeId kept = 0;
  for (NodeId node = 0; node < replacements.size(); ++node) {
    if (replacements[node] != node) continue;
    diagram.nodes[kept] = diagram.nodes[node];
    if (kept != node) std::ranges::copy(diagram.state(node), &diagram.states[kept * cells]);
    if (kept != node && !diagram.details.empty()) diagram.details[kept].swap(diagram.details[node]);
    new_ids[node] = kept++;
  }
  diagram.nodes.resize(kept);
  diagram.states.resize(kept * cells);
  if (!diagram.details.empty()) diagram.details.resize(kept);
  std::erase_if(diagram.arcs, [&](const CompiledDiagram::Arc& arc) {
    return replacements[arc.from] != arc.from || replacements[arc.to] == no_node;
  });
  for (CompiledDiagram::Arc& arc : diagram.arcs) {
    arc.from = new_ids[arc.from];
    arc.to = new_ids[replacements[arc.to]];
  }
}

std::span<const Symbol> longest_path_symbols(const CompiledDiagram& diagram) {
  const std::size_t gain = gain_of(diagram.instance.problem);
  return std::span(diagram.longest_word).first((diagram.longest_word.size() + gain - 1) / gain);
}

/// A node may have several arcs with one symbol, so it follows all the paths that fit.
bool mark_longest_path(CompiledDiagram& diagram) {
  const std::span<const Symbol> symbols = longest_path_symbols(diagram);
  const auto length = static_cast<Value>(diagram.longest_word.size());
  const auto& nodes = diagram.nodes;
  std::vector<CompiledDiagram::Arc*> last_arcs(nodes.size());
  NodeId end = length == 0 ? diagram.root : no_node;
  for (CompiledDiagram::Arc& arc : diagram.arcs) {
    const bool was_marked = std::exchange(arc.longest, false);
    const std::size_t spelt = nodes[arc.from].depth;
    const Value value = nodes[arc.from].value + arc.weight;
    if ((arc.from != diagram.root && last_arcs[arc.from] == nullptr) ||
        arc.symbol != (spelt < symbols.size() ? symbols[spelt] : no_symbol) ||
        value != (arc.to == diagram.terminal() ? length : nodes[arc.to].value)) {
      continue;
    }
    if (was_marked || last_arcs[arc.to] == nullptr) last_arcs[arc.to] = &arc;
    if (value == length && (was_marked || end == no_node)) end = arc.to;
  }
  if (last_arcs.back() != nullptr) end = diagram.terminal();
  for (NodeId node = end; node != no_node && node != diagram.root; node = last_arcs[node]->from) {
    last_arcs[node]->longest = true;
  }
  return end != no_node;
}

}  // namespace lcsdd::internal
