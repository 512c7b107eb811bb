// The entry points' methods on a variant. Each throws `Stopped` at a limit.
#pragma once

#include <lcsdd/problems/common/compiled_diagram.hpp>
#include <lcsdd/problems/variants/variant.hpp>
#include <lcsdd/search/parallel/worker.hpp>

namespace lcsdd::internal::variants {

// The instance is feasible.

void bound(const VariantKind& kind, const BoundOptions& options, RunContext& context);
void solve(const VariantKind& kind, const SolveOptions& options, RunContext& context);
CompiledDiagram compile_diagram(const VariantKind& kind, const DiagramOptions& options,
                                RunContext& context);

/// What a worker needs for one of the variant's searches.
Job job_for(const VariantKind& kind, const SearchSpec& spec, const SolveOptions& options,
            RunContext& context);

}  // namespace lcsdd::internal::variants
