// The arc-preserving problem's strategy.
#pragma once

#include <lcsdd/problems/variants/variant.hpp>

namespace lcsdd::internal::variants {

extern const VariantKind arc_preserving_kind;

}  // namespace lcsdd::internal::variants
