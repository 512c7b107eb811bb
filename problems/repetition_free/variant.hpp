// The repetition-free problem's strategy.
#pragma once

#include <lcsdd/problems/variants/variant.hpp>

namespace lcsdd::internal::variants {

std::unique_ptr<Variant> make_repetition_free(Context& context);

}  // namespace lcsdd::internal::variants
