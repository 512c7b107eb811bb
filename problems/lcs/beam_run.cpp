#include <lcsdd/problems/lcs/beam_run.hpp>

#include <lcsdd/mdd/at_exit.hpp>

namespace lcsdd::internal::lcs {

template <class Cell>
Word search_beam(const Model<Cell>& model, Guide<Model<Cell>>& guide, const BeamPlan<Cell>& plan,
                 Budget& budget, NodeCount& nodes) {
  Compilation<Model<Cell>> run{.model = model, .budget = budget};
  const AtExit count_nodes([&] { nodes += run.nodes; });
  return Beam(run, guide, plan.options, plan.widths).search();
}

template Word search_beam(const Model<std::uint16_t>&, Guide<Model<std::uint16_t>>&,
                          const BeamPlan<std::uint16_t>&, Budget&, NodeCount&);
template Word search_beam(const Model<std::uint32_t>&, Guide<Model<std::uint32_t>>&,
                          const BeamPlan<std::uint32_t>&, Budget&, NodeCount&);

}  // namespace lcsdd::internal::lcs
