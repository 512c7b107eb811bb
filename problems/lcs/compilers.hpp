// The compilers on the LCS model, which are slow to build and so are built once for each cell.
#pragma once

#include <lcsdd/mdd/astar.hpp>
#include <lcsdd/mdd/top_down.hpp>
#include <lcsdd/problems/lcs/model.hpp>
#include <lcsdd/search/beam.hpp>

#include <cstdint>

namespace lcsdd::internal {

#define LCSDD_COMPILERS(prefix, M)                                                        \
  prefix void compile_top_down(Compilation<M>&, TopDownOptions);                          \
  prefix void compile_astar(Compilation<M>&, const AStarOptions&);                        \
  prefix std::vector<Symbol> compile_beam(Compilation<M>&, Guide<M>&, const BeamOptions&, \
                                          BeamWidths<M::Cell>)

LCSDD_COMPILERS(extern template, lcs::Model<std::uint16_t>);
LCSDD_COMPILERS(extern template, lcs::Model<std::uint32_t>);

}  // namespace lcsdd::internal
