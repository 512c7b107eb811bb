// The arc-preserving problem's strategy.
#pragma once

#include <lcsdd/problems/variants/variant.hpp>

namespace lcsdd::internal::variants {

std::unique_ptr<Variant> make_arc_preserving(Context& context);

}  // namespace lcsdd::internal::variants
