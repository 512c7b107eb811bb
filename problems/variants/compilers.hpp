// The compilers on the variants' model, which are slow to build and so are built once.
#pragma once

#include <lcsdd/problems/common/compilers.hpp>
#include <lcsdd/problems/variants/model.hpp>

namespace lcsdd::internal {

LCSDD_COMPILERS(extern template, variants::Model);

}  // namespace lcsdd::internal
