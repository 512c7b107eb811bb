// The square problem's strategy.
#pragma once

#include <lcsdd/problems/variants/variant.hpp>

namespace lcsdd::internal::variants {

std::unique_ptr<Variant> make_square(Context& context);

}  // namespace lcsdd::internal::variants
