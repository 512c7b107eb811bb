// GCC 12 sees an overlap that cannot be in the `std::string` of Boost's numbers (its bug 105329).
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wrestrict"
#endif

#include <lcsdd/search/optima.hpp>

#include <lcsdd/mdd/order.hpp>

#include <boost/multiprecision/cpp_int.hpp>

#include <algorithm>
#include <unordered_map>

namespace lcsdd::internal {
namespace {

constexpr NodeId root = Diagram<int>::root;
constexpr NodeId terminal = Diagram<int>::terminal;

std::span<const Arc> arcs_from(NodeId node, std::span<const Arc> arcs) {
  return {std::ranges::lower_bound(arcs, node, {}, &Arc::from),
          std::ranges::upper_bound(arcs, node, {}, &Arc::from)};
}

/// The arcs of the longest paths, in the order given.
Buffer<Arc> on_longest_paths(std::span<const DiagramNode> nodes, std::span<const Arc> arcs,
                             std::span<const NodeId> order, Budget& budget) {
  Buffer<std::uint8_t> leads_on(nodes.size(), 0, budget);
  leads_on[terminal] = 1;
  const auto counts = [&](const Arc& arc) {
    return leads_on[arc.to] != 0 && nodes[arc.from].value + arc.move.weight == nodes[arc.to].value;
  };
  Pacer pacer(budget, 1 << 14);
  for (std::size_t at = order.size(); at-- > 0; pacer.step()) {
    if (std::ranges::any_of(arcs_from(order[at], arcs), counts)) leads_on[order[at]] = 1;
  }
  Buffer<Arc> kept(budget);
  std::copy_if(arcs.begin(), arcs.end(), std::back_inserter(kept), counts);
  return kept;
}

/// A count can have thousands of digits, so each is kept only until it is passed on.
std::string count_paths(std::span<const Arc> arcs, std::span<const NodeId> order, Budget& budget) {
  std::unordered_map<NodeId, boost::multiprecision::cpp_int> counts{{root, 1}};
  Pacer pacer(budget, 1 << 10);
  for (const NodeId node : order) {
    if (node == terminal) continue;
    const auto count = counts.extract(node);
    if (!count) continue;
    for (const Arc& arc : arcs_from(node, arcs)) counts[arc.to] += count.mapped();
    pacer.step();
  }
  return counts[terminal].str();
}

/// Every arc leads on to the terminal, so the walk meets no dead end.
std::vector<std::vector<Symbol>> list_paths(std::span<const Arc> arcs, std::size_t listed,
                                            Budget& budget) {
  std::vector<std::vector<Symbol>> paths;
  std::size_t bytes = 0;
  // For each node of the present path, the arc that it takes and those still to come.
  std::vector<std::span<const Arc>> path{arcs_from(root, arcs)};
  while (!path.empty() && paths.size() < listed) {
    if (path.back().empty()) {
      path.pop_back();
    } else if (const NodeId next = path.back()[0].to; next != terminal) {
      path.push_back(arcs_from(next, arcs));
      continue;
    } else {
      budget.check();
      std::vector<Symbol>& symbols = paths.emplace_back();
      for (const auto ahead : path) symbols.push_back(ahead[0].move.symbol);
      std::erase(symbols, no_symbol);
      bytes += listing_bytes(symbols.size());
      if (bytes > budget.free_bytes()) throw Stopped{StopReason::memory};
    }
    if (!path.empty()) path.back() = path.back().subspan(1);
  }
  return paths;
}

}  // namespace

LongestPaths longest_paths(std::span<const DiagramNode> nodes, std::span<const Arc> arcs,
                           std::size_t listed, Budget& budget) {
  const Buffer<NodeId> order = topological_order(nodes.size(), arcs, budget);
  const Buffer<Arc> kept = on_longest_paths(nodes, arcs, order, budget);
  return {count_paths(kept, order, budget), list_paths(kept, listed, budget)};
}

}  // namespace lcsdd::internal
