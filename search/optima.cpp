// GCC 12 sees an overlap that cannot be in the `std::string` of Boost's numbers (its bug 105329).
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wrestrict"
#endif

#include <lcsdd/search/optima.hpp>

#include <lcsdd/mdd/diagram.hpp>

#include <boost/multiprecision/cpp_int.hpp>

#include <algorithm>
#include <unordered_map>

namespace lcsdd::internal {

LongestPaths::LongestPaths(std::span<const DiagramNode> nodes, std::span<const Arc> arcs,
                           Budget& budget)
    : budget_(budget), arcs_(budget) {
  const Buffer<NodeId> order = topological_order(nodes.size(), arcs, budget);
  // At first the numbers count from the terminal.
  Buffer<NodeId> numbers(nodes.size(), no_node, budget);
  numbers[DiagramEnds::terminal] = nodes_++;
  LimitPoller poller(budget, 1 << 14);
  for (std::size_t at = order.size(); at-- > 0; poller.step()) {
    const NodeId node = order[at];
    const std::span<const Arc> own = arcs_from(node, arcs);
    for (auto arc = own.rbegin(); arc != own.rend(); ++arc) {
      const bool is_longest = nodes[node].value + arc->move.weight == nodes[arc->to].value;
      if (numbers[arc->to] == no_node || !is_longest) continue;
      if (numbers[node] == no_node) numbers[node] = nodes_++;
      arcs_.push_back({numbers[node], numbers[arc->to], arc->move});
    }
  }
  std::ranges::reverse(arcs_);
  for (Arc& arc : arcs_) arc = {nodes_ - 1 - arc.from, nodes_ - 1 - arc.to, arc.move};
}

/// A count can have thousands of digits, so each is kept only until it is passed on.
std::string LongestPaths::count() const {
  std::unordered_map<NodeId, boost::multiprecision::cpp_int> counts{{0, 1}};
  LimitPoller poller(budget_, 1 << 10);
  for (NodeId node = 0; node + 1 < nodes_; ++node, poller.step()) {
    const auto count = counts.extract(node);
    for (const Arc& arc : arcs_from(node, arcs_)) counts[arc.to] += count.mapped();
  }
  return counts[nodes_ - 1].str();
}

/// Every arc leads on to the terminal, so the walk meets no dead end.
std::vector<std::vector<Symbol>> LongestPaths::first(std::size_t listed) const {
  std::vector<std::vector<Symbol>> paths;
  std::size_t bytes = 0;
  // For each node of the present path, the arc that it takes and those still to come.
  std::vector<std::span<const Arc>> path{arcs_from(0, arcs_)};
  while (!path.empty() && paths.size() < listed) {
    if (path.back().empty()) {
      path.pop_back();
    } else if (const NodeId next = path.back()[0].to; next + 1 != nodes_) {
      path.push_back(arcs_from(next, arcs_));
      continue;
    } else {
      budget_.check();
      std::vector<Symbol>& symbols = paths.emplace_back();
      for (const auto ahead : path) symbols.push_back(ahead[0].move.symbol);
      std::erase(symbols, no_symbol);
      bytes += listing_bytes(symbols.size());
      if (bytes > budget_.free_bytes()) throw Stopped{StopReason::memory};
    }
    if (!path.empty()) path.back() = path.back().subspan(1);
  }
  return paths;
}

}  // namespace lcsdd::internal
