#include <lcsdd/io/diagram/shrink.hpp>

#include <lcsdd/mdd/support/id_table.hpp>
#include <lcsdd/problems/common/diagram_graph.hpp>
#include <lcsdd/problems/common/run.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace lcsdd {
namespace internal {
namespace {

using Arc = CompiledDiagram::Arc;

/// A node's best path in and its best path on make the longest path through it.
void drop_short_paths(CompiledDiagram& diagram, Value slack, std::vector<NodeId>& replacements) {
  std::vector<Value> to_go(diagram.nodes.size(), diagram.stopped_by ? 0 : infeasible);
  to_go.back() = 0;
  for (auto arc = diagram.arcs.rbegin(); arc != diagram.arcs.rend(); ++arc) {
    to_go[arc->from] = std::max(to_go[arc->from], extend(arc->weight, to_go[arc->to]));
  }
  const Value shortest = std::max(to_go[diagram.root], 0) - slack;
  for (NodeId node = 0; node < replacements.size(); ++node) {
    if (extend(diagram.nodes[node].value, to_go[node]) < shortest) replacements[node] = no_node;
  }
  std::erase_if(diagram.arcs, [&](const Arc& arc) {
    return extend(diagram.nodes[arc.from].value + arc.weight, to_go[arc.to]) < shortest;
  });
}

template <class Number>
std::optional<Number> lower_of(std::optional<Number> a, std::optional<Number> b) {
  return a && b ? std::min(a, b) : std::max(a, b);
}

/// The one cut that does what both do.
DiagramCut combine(const DiagramCut& a, const DiagramCut& b) {
  return {.min_depth = std::max(a.min_depth, b.min_depth),
          .max_depth = lower_of(a.max_depth, b.max_depth),
          .slack = lower_of(a.slack, b.slack)};
}

}  // namespace
}  // namespace internal

void cut(CompiledDiagram& diagram, const DiagramCut& part) {
  using namespace internal;
  if (part == DiagramCut{}) return;
  CompiledDiagram::Excerpt excerpt = diagram.excerpt.value_or(CompiledDiagram::Excerpt{
      .nodes_before = diagram.nodes.size(), .arcs_before = diagram.arcs.size()});
  require(part.slack.value_or(0) >= 0, "the slack must not be negative");
  require(!part.slack || !(excerpt.cut.min_depth || excerpt.cut.max_depth),
          "a slack needs whole paths, and this diagram was cut by depth");
  excerpt.cut = combine(excerpt.cut, part);
  const std::uint32_t deepest = diagram.nodes[diagram.terminal() - 1].depth;
  const std::uint32_t first = excerpt.cut.min_depth.value_or(0);
  const std::uint32_t last = std::min(deepest, excerpt.cut.max_depth.value_or(deepest));
  if (first > last) {
    throw std::invalid_argument(
        fmt::format("those depths hold no node; the deepest is at {}", deepest));
  }

  std::vector<NodeId> replacements(diagram.nodes.size());
  std::iota(replacements.begin(), replacements.end(), 0);
  if (part.slack) drop_short_paths(diagram, *part.slack, replacements);
  for (NodeId node = 0; node < replacements.size(); ++node) {
    const std::uint32_t depth = diagram.nodes[node].depth;
    if (depth < first || depth > last) replacements[node] = no_node;
  }
  replacements.front() = diagram.root;
  replacements.back() = diagram.terminal();
  keep_replacements(diagram, replacements);
  place_terminal(diagram);
  diagram.excerpt = excerpt;
}

// Two nodes have equal futures if their arcs have equal symbols and lead to nodes with equal
// futures. Arcs lead forward, so one pass from the terminal up finds them all.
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
