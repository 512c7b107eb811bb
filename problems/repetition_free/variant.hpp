// The repetition-free problem's entry in the registry, and its own proof.
#pragma once

#include <lcsdd/problems/repetition_free/model.hpp>
#include <lcsdd/problems/variants/variant.hpp>

namespace lcsdd::internal::variants {

// Solves ever tighter relaxations: only the letters that have repeated in an earlier optimum may
// not repeat (decremental state-space relaxation, Righini and Salani 2008). Each optimum is a
// bound, and with a large alphabet few letters ever become *critical* in that way.

/// Returns when the best solution is proved optimal.
/// @param critical it grows, so that a later call can go on from there.
void solve_by_dssr(const RepetitionTables& tables, Word& critical, bool gives_up,
                   RunContext& context);

extern const VariantKind repetition_free_kind;

}  // namespace lcsdd::internal::variants
