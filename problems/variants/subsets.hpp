// Bounds a variant by solving it on one or two of its strings.
#pragma once

#include <lcsdd/problems/variants/variant.hpp>

namespace lcsdd::internal::variants {

/// Each solution is also one for any subset of the strings, so a subset's bounds hold for all.
/// That pays where the strings are alike, and the variant's own rule is what limits the length.
/// @param pair two strings with a short LCS, or none.
void bound_by_subsets(const VariantKind& kind, const std::vector<std::size_t>& pair,
                      RunContext& context);

}  // namespace lcsdd::internal::variants
