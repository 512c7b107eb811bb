// Branch-and-bound, A* and its hybrids on a variant's model.
#pragma once

#include <lcsdd/problems/common/options.hpp>
#include <lcsdd/problems/variants/context.hpp>

namespace lcsdd::internal::variants {

/// Returns when the best solution is proved optimal.
void search_exactly(Context& context, const Model& model, const SolveOptions& options);

Settle branching_settler(Context& context, const Model& model, const SolveOptions& options);

}  // namespace lcsdd::internal::variants
