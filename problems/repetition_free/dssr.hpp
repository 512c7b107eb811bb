// Solves ever tighter relaxations: only the letters that have repeated in an earlier optimum may
// not repeat (decremental state-space relaxation, Righini and Salani 2008). Each optimum is a
// bound, and with a large alphabet few letters ever need watching.
#pragma once

#include <lcsdd/problems/repetition_free/model.hpp>

namespace lcsdd::internal::variants {

/// Returns when the best solution is proved optimal.
/// @param critical it grows, so that a later call can go on from there.
void solve_by_dssr(Context& context, const RepetitionTables& tables, Word& critical);

}  // namespace lcsdd::internal::variants
