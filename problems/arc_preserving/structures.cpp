#include <lcsdd/problems/arc_preserving/structures.hpp>

namespace lcsdd::internal::variants {

Structures::Structures(const Instance& instance, Budget& budget)
    : instance_(instance),
      ends_{Buffer<End>(instance.strings[0].size(), End{}, budget),
            Buffer<End>(instance.strings[1].size(), End{}, budget)} {
  for (std::size_t string = 0; string < 2; ++string) {
    for (const auto [first, second] : instance.arcs[string]) {
      ends_[string][first] = {second, ++arcs_};
      ends_[string][second] = {first, arcs_};
    }
  }
}

std::optional<ChainProblem> Structures::chains(Budget& budget) const {
  auto problem = list_matches({instance_.strings, instance_.alphabet.size()}, budget);
  if (!problem) return {};
  problem->resources = arcs() + 1;
  LimitPoller poller(budget, 1 << 14);
  for (NodeId id = 0; id < problem->links.size(); ++id, poller.step()) {
    Link& link = problem->links[id];
    link.resources = {arc(0, link.row), arc(1, link.column)};
    if (!can_tie(link.row, link.column)) continue;
    link.twin = link_at(*problem, partner(0, link.row), partner(1, link.column));
    problem->links[link.twin].twin = id;
  }
  return problem;
}

}  // namespace lcsdd::internal::variants
