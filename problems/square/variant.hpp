// The square problem's strategy.
#pragma once

#include <lcsdd/problems/variants/variant.hpp>

namespace lcsdd::internal::variants {

extern const VariantKind square_kind;

}  // namespace lcsdd::internal::variants
