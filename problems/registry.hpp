// The list of the problems.
#pragma once

#include <lcsdd/problems/variants/variant.hpp>

namespace lcsdd::internal {

/// A plain LCS counts as constrained by an empty pattern. It comes here for the methods that only
/// the variants have, and when its own tables do not fit.
const variants::VariantKind& variant_kind(Problem problem);

}  // namespace lcsdd::internal
