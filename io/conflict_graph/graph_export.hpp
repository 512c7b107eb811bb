// The entry point behind `lcsdd export`.
#pragma once

#include <lcsdd/mdd/support/limits.hpp>
#include <lcsdd/problems/common/instance.hpp>
#include <lcsdd/problems/common/result.hpp>

#include <functional>
#include <ostream>

namespace lcsdd::internal {

enum class GraphFormat { dimacs, lp };

struct ExportOptions {
  GraphFormat format = GraphFormat::dimacs;
  /// Leave out the vertices that no solution as long as our own can have.
  bool reduce = true;

  Limits limits{};
  std::uint64_t seed = 1;
  ProgressCallback on_progress{};
};

struct ExportSummary {
  /// Of our own solution, if the graph was reduced.
  std::optional<Value> reduced_by{};
  std::size_t vertices = 0;
  /// Edges, or constraints.
  std::size_t rows = 0;
  /// Whether a signal ended the run before the file was whole.
  bool interrupted = false;
};

/// Calls its argument with the stream of a file, and keeps the file unless that throws.
using FileWriter = std::function<void(const std::function<void(std::ostream&)>&)>;

/// @throws std::invalid_argument if the problem has no graph, or it does not fit the limits.
ExportSummary export_graph(const Instance& instance, const ExportOptions& options,
                           const FileWriter& write);

}  // namespace lcsdd::internal
