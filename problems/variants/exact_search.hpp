// Branch-and-bound, A* and its hybrids on a variant's model.
#pragma once

#include <lcsdd/problems/variants/variant.hpp>

#include <memory>

namespace lcsdd::internal::variants {

/// The search of the method `bnb`.
std::unique_ptr<ResumableSearch> make_branching(const Model& model, const SolveOptions& options,
                                                RunContext& context);

/// Runs A* or the hybrid that the options name, until the incumbent is optimal.
void search_best_first(const Model& model, const SolveOptions& options, RunContext& context);

}  // namespace lcsdd::internal::variants
