// The repetition-free problem's entry in the registry, and its own proof.
#pragma once

#include <lcsdd/problems/repetition_free/model.hpp>
#include <lcsdd/problems/variants/variant.hpp>

namespace lcsdd::internal::variants {

/// Decremental state-space relaxation (Righini and Salani 2008). Only *critical* letters may not
/// repeat, and those that repeat in a relaxation's optimum become critical. Each optimum is a
/// bound, and of a large alphabet few letters become critical. It runs to a proof.
/// @param critical it grows, so that a later call can go on from there.
void solve_by_dssr(const RepetitionTables& tables, Word& critical, bool gives_up,
                   RunContext& context);

extern const VariantKind repetition_free_kind;

}  // namespace lcsdd::internal::variants
