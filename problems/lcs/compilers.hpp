// The compilers on the LCS model, which are slow to build and so are built once for each cell.
#pragma once

#include <lcsdd/problems/common/compilers.hpp>
#include <lcsdd/problems/lcs/model.hpp>

#include <cstdint>

namespace lcsdd::internal {

LCSDD_COMPILERS(extern template, lcs::Model<std::uint16_t>);
LCSDD_COMPILERS(extern template, lcs::Model<std::uint32_t>);

}  // namespace lcsdd::internal
