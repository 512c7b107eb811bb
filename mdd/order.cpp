#include <lcsdd/mdd/order.hpp>

namespace lcsdd::internal {

Buffer<NodeId> topological_order(std::size_t nodes, std::span<const Arc> arcs, Budget& budget) {
  Buffer<NodeId> arcs_to_come(nodes, 0, budget);
  Buffer<std::size_t> first_arc(nodes, arcs.size(), budget);
  for (std::size_t at = arcs.size(); at-- > 0;) {
    ++arcs_to_come[arcs[at].to];
    first_arc[arcs[at].from] = at;
  }
  Buffer<NodeId> order(budget);
  order.reserve(nodes);
  for (NodeId node = 0; node < nodes; ++node) {
    if (arcs_to_come[node] == 0) order.push_back(node);
  }
  for (std::size_t done = 0; done < order.size(); ++done) {
    const NodeId node = order[done];
    for (std::size_t at = first_arc[node]; at < arcs.size() && arcs[at].from == node; ++at) {
      if (--arcs_to_come[arcs[at].to] == 0) order.push_back(arcs[at].to);
    }
  }
  return order;
}

}  // namespace lcsdd::internal
