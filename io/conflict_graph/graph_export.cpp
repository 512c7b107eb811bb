#include <lcsdd/io/conflict_graph/graph_export.hpp>

#include <lcsdd/io/conflict_graph/graph_formats.hpp>
#include <lcsdd/problems/common/names.hpp>
#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/solve.hpp>

#include <fmt/core.h>

#include <stdexcept>

namespace lcsdd::internal {
namespace {

/// Only a solution is wanted, but a proof ends the search early.
Value own_length(const Instance& instance, const ExportOptions& options) {
  constexpr double max_seconds = 5;
  SolveOptions solving{.focus = Focus::solution,
                       .limits = options.limits,
                       .seed = options.seed,
                       .on_progress = options.on_progress};
  solving.limits.seconds = std::min(options.limits.seconds.value_or(1e9) / 5, max_seconds);
  solving.limits.start.reset();
  return static_cast<Value>(solve(instance, solving).solution->size());
}

}  // namespace

ExportSummary export_graph(const Instance& instance, const ExportOptions& options,
                           const FileWriter& write) {
  require_conflict_graph(instance.problem);
  Limits limits = options.limits;
  if (!limits.start) limits.start = std::chrono::steady_clock::now();
  ExportSummary summary;
  if (options.reduce) summary.reduced_by = own_length(instance, options);

  const bool is_lp = options.format == GraphFormat::lp;
  const GraphUse use{.seconds = 3e-8, .bytes = is_lp ? 1.0 / 8 : 0};
  const auto method = [&](RunContext& context) {
    Budget& budget = context.budget;
    const ConflictGraph conflicts(instance, summary.reduced_by.value_or(0), use, budget);
    summary.vertices = conflicts.graph().size();
    write([&](std::ostream& out) {
      summary.rows = (is_lp ? write_lp : write_dimacs)(out, instance, conflicts, budget);
    });
  };
  try {
    const std::optional<StopReason> stop =
        run_within(instance, {.limits = limits}, method).stopped_by;
    summary.interrupted = stop == StopReason::signal;
    if (!stop || summary.interrupted) return summary;
    throw std::invalid_argument(fmt::format(
        "the {} limit was met before the conflict graph{} was written", name_of(*stop, stop_names),
        summary.vertices > 0 ? fmt::format(" of {} vertices", summary.vertices) : ""));
  } catch (const GraphTooLarge& refusal) {
    throw std::invalid_argument(refusal.message);
  }
}

}  // namespace lcsdd::internal
