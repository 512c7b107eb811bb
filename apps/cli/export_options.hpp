// The options of `export`. Only command_line.cpp compiles this file.
#pragma once

#include "help_texts.hpp"
#include "output_file.hpp"
#include "solve_options.hpp"

namespace lcsdd::internal {

inline constexpr auto graph_extensions = std::to_array<Named<GraphFormat>>({
    {".clq", GraphFormat::dimacs},
    {".lp", GraphFormat::lp},
});

inline CLI::App* add_graph_export(CLI::App& program, ExportCommand& command) {
  CLI::App& app =
      *program.add_subcommand("export", "Write the instance for a clique or integer solver");
  app.footer(export_footer);
  add_search(app, command);
  app.get_option("--json")->description("Print the graph's size as one JSON object");
  app.add_option("-o,--output", command.output, "The file: .clq (DIMACS) or .lp")
      ->required()
      ->type_name("OUT");
  add_switch_off(app, "--no-reduction", command.options.reduce,
                 "Keep the matches that no optimal solution can have");
  return app.callback([&command] {
    const auto format = value_of(extension_of(command.output), graph_extensions);
    if (!format) throw CLI::ValidationError("--output", "must end in .clq or .lp");
    command.options.format = *format;
  });
}

}  // namespace lcsdd::internal
