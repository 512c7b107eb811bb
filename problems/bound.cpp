#include <lcsdd/problems/bound.hpp>

#include <lcsdd/problems/common/search_options.hpp>
#include <lcsdd/problems/dispatch.hpp>
#include <lcsdd/problems/distributed.hpp>
#include <lcsdd/problems/lcs/certificate.hpp>
#include <lcsdd/problems/lcs/solver.hpp>
#include <lcsdd/problems/variants/entry.hpp>

namespace lcsdd {

Result bound(const Instance& instance, const BoundOptions& options) {
  return internal::bound_distributed(instance, options, {});
}

Result internal::bound_distributed(const Instance& instance, const BoundOptions& options,
                                   const ClusterOptions& cluster) {
  require(options.width != 0, "width must be at least 1");
  require_astar_options(options);
  require(options.subset_size.value_or(2) >= 2, "subset_size must be at least 2");
  require(options.method != BoundMethod::leader || instance.problem == Problem::lcs,
          "the method leader is only for the problem lcs");
  const bool compiles_all_strings =
      options.method == BoundMethod::top_down || options.method == BoundMethod::astar;
  return dispatch(
      instance,
      lcs::with_certificate({.limits = options.limits,
                             .seed = options.seed,
                             .on_progress = options.on_progress,
                             .on_activity = options.on_activity,
                             .cluster = cluster},
                            instance, options.certificate),
      {.plain = [&](RunContext& context) { lcs::bound(options, context); },
       .variant = [&](const auto& kind,
                      RunContext& context) { variants::bound(kind, options, context); },
       .needs_tables = [&](const Sequences&, const Budget&) { return compiles_all_strings; },
       .trimming = {.ends = options.method == BoundMethod::automatic ||
                            options.method == BoundMethod::leader}});
}

}  // namespace lcsdd
