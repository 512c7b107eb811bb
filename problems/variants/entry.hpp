// The entry points' methods on a variant. Each throws `Stopped` at a limit.
#pragma once

#include <lcsdd/problems/common/compiled_diagram.hpp>
#include <lcsdd/problems/common/options.hpp>
#include <lcsdd/problems/ledger.hpp>
#include <lcsdd/problems/team/claim.hpp>

namespace lcsdd::internal::variants {

// The instance is feasible.

void bound(const Instance& instance, const BoundOptions& options, Budget& budget, Ledger& ledger);
void solve(const Instance& instance, const SolveOptions& options, Budget& budget, Ledger& ledger);
/// For a worker: it builds its own tables.
Settle settler_for(const Claim& claim, const Instance& instance, const SolveOptions& options,
                   Budget& budget, Ledger& ledger);
CompiledDiagram compile_diagram(const Instance& instance, const DiagramOptions& options,
                                Budget& budget, Ledger& ledger);

}  // namespace lcsdd::internal::variants
