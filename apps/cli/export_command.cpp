#include "commands.hpp"

#include "input_rows.hpp"
#include "output_file.hpp"
#include "session.hpp"
#include "summary_rows.hpp"

#include <lcsdd/io/names.hpp>

#include <fmt/format.h>

namespace lcsdd::internal {
namespace {

std::string graph_json(const ExportSummary& graph, Problem problem, bool is_lp) {
  return fmt::format(R"({{"schema":1,"problem":"{}","vertices":{},"{}":{},"reduced_by":{}}})"
                     "\n",
                     name_of(problem), graph.vertices, is_lp ? "constraints" : "edges", graph.rows,
                     graph.reduced_by ? std::to_string(*graph.reduced_by) : "null");
}

std::string graph_rows(const ExportSummary& graph, bool is_lp) {
  std::string rows = row("Vertices", std::to_string(graph.vertices)) +
                     row(is_lp ? "Constraints" : "Edges", std::to_string(graph.rows));
  if (!graph.reduced_by) return rows;
  return rows +
         row("Reduced", fmt::format("to the solutions of length {} or more, as one was found",
                                    *graph.reduced_by));
}

}  // namespace

int run(const ExportCommand& command) {
  const OutputFile file(command.output, command.files);
  Session session(command);
  const ExportSummary graph = session.search(command.options, [&](const Instance& instance,
                                                                  const ExportOptions& options) {
    return export_graph(instance, options, [&](const Content& content) { file.write(content); });
  });
  if (graph.interrupted) {
    report("error", "interrupted before the graph was written");
    return session.exit_status();
  }
  const bool is_lp = command.options.format == GraphFormat::lp;
  write_output(command.json ? graph_json(graph, session.input().instance.problem, is_lp)
                            : input_rows(session.input()) + graph_rows(graph, is_lp) +
                                  row("Written", printable(command.output)));
  return session.exit_status();
}

}  // namespace lcsdd::internal
