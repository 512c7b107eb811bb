// Two nodes have equal futures if their arcs have equal symbols and lead to nodes with equal
// futures. Arcs lead forward, so one pass from the terminal up finds them all.
#include <lcsdd/io/diagram/shrink.hpp>

#include <lcsdd/mdd/support/id_table.hpp>
#include <lcsdd/problems/common/diagram_graph.hpp>
#include <lcsdd/problems/common/run.hpp>

#include <algorithm>

namespace lcsdd {
namespace internal {
namespace {

using Arc = CompiledDiagram::Arc;

/// For each node the last one with its future, which has the highest value of them.
std::vector<NodeId> find_heirs(const CompiledDiagram& diagram) {
  std::vector<NodeId> replacements(diagram.nodes.size(), diagram.terminal());
  const auto are_alike = [&](const Arc& a, const Arc& b) {
    return a.symbol == b.symbol && replacements[a.to] == replacements[b.to];
  };
  Budget unlimited(no_limits());
  IdTable futures(unlimited);
  const std::vector<std::size_t> first_arc = first_arcs(diagram);
  const auto arcs_from = [&](NodeId node) {
    return std::span(diagram.arcs).subspan(first_arc[node], first_arc[node + 1] - first_arc[node]);
  };
  for (NodeId node = diagram.terminal(); node-- > 0;) {
    replacements[node] = node;
    if (!diagram.nodes[node].expanded) continue;
    std::uint64_t hash = 0;
    for (const Arc& arc : arcs_from(node)) hash = mix(mix(hash, arc.symbol), replacements[arc.to]);
    const NodeId twin = futures.find(hash, [&](NodeId other) {
      return std::ranges::equal(arcs_from(node), arcs_from(other), are_alike);
    });
    if (twin == no_node) {
      futures.insert(hash, node);
    } else {
      replacements[node] = twin;
    }
  }
  return replacements;
}

}  // namespace
}  // namespace internal

void reduce(CompiledDiagram& diagram) {
  using namespace internal;
  require(!diagram.excerpt, "only a whole diagram can be reduced, and this one was cut");
  const std::vector<NodeId> replacements = find_heirs(diagram);
  for (NodeId node = 0; node < replacements.size(); ++node) {
    diagram.nodes[node].cutset = false;
    if (diagram.nodes[node].merged) diagram.nodes[replacements[node]].merged = true;
  }
  diagram.reduced_from = diagram.reduced_from.value_or(diagram.nodes.size());
  keep_replacements(diagram, replacements);
  mark_longest_path(diagram);
}

}  // namespace lcsdd
