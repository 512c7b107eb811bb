// The repetition-free problem's strategy.
#pragma once

#include <lcsdd/problems/variants/variant.hpp>

namespace lcsdd::internal::variants {

extern const VariantKind repetition_free_kind;

}  // namespace lcsdd::internal::variants
