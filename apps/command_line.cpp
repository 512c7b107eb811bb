// Every option is declared once in this unit, with its range, default and help. This is the only
// unit that includes CLI11, which is slow to compile.
#include "command_line.hpp"

#include "diagram_options.hpp"
#include "export_options.hpp"
#include "generate_options.hpp"
#include "help_texts.hpp"
#include "shared_options.hpp"
#include "solve_options.hpp"

#include <algorithm>
#include <stdexcept>

namespace lcsdd::internal {
namespace {

std::string with_method(BoundMethod method) {
  return only_with("--method", method, bound_method_names);
}

void add_method_parameters(CLI::App& app, BoundOptions& options) {
  app.option_defaults()->group(with_method(BoundMethod::top_down));
  add_count_or_none(app, "--width", options.width, "The most nodes in a layer; none is exact");

  app.option_defaults()->group(with_method(BoundMethod::astar));
  add_astar_parameters(app, options);

  app.option_defaults()->group(with_method(BoundMethod::projection));
  add_value(app, "--subset-size", options.subset_size, count_in(2, max_count),
            "Stop after subsets of this many strings; default: all");
}

CLI::App* add_bound(CLI::App& program, BoundCommand& command) {
  CLI::App& app = *program.add_subcommand("bound", "Prove an upper bound on the length of an LCS");
  BoundOptions& options = command.options;
  app.footer(bound_footer);
  add_search(app, command);
  add_choice(app, "--method", options.method, bound_method_names, "How to prove the bound");
  add_report(app, command);
  add_method_parameters(app, options);
  return app.callback([&app, &options] {
    refuse_ignored(app, {with_method(options.method)});
    refuse_idle_patience(app, options.labeling);
  });
}

CLI::App* add_verify(CLI::App& program, VerifyCommand& command) {
  CLI::App& app = *program.add_subcommand("verify", "Check a saved result against its instance");
  app.footer(verify_footer);
  add_input(app, command);
  app.add_option("--result", command.result, "What bound or solve printed with --json")
      ->required()
      ->type_name("FILE");
  app.add_flag("--witness", command.witness, "Also prove the upper bound again, on its witness");
  app.option_defaults()->group("With --witness");
  add_limits(app, command.options.limits);
  app.get_option("--memory-limit")->group("Reading");
  add_seed(app, command.options.seed);
  return app.callback([&app, &command] {
    command.has_problem = app.count("--problem") > 0;
    if (!command.witness) refuse_ignored(app, {});
    if (command.result == "-" && std::ranges::count(command.files, "-") > 0) {
      throw CLI::ValidationError("--result", "standard input can be read only once");
    }
  });
}

}  // namespace

Command parse_command_line(int argc, const char* const* argv) {
  CLI::App program("Decision diagrams for the longest common subsequence (LCS) of many strings",
                   "lcsdd");
  program.set_version_flag("--version", "lcsdd " LCSDD_VERSION, "Print the version and exit");
  program.footer(main_footer);
  program.require_subcommand(0, 1);
  BoundCommand bound;
  SolveCommand solve;
  DiagramCommand diagram;
  ExportCommand graph;
  VerifyCommand verify;
  GenerateCommand generate;
  const CLI::App* bound_app = add_bound(program, bound);
  const CLI::App* solve_app = add_solve(program, solve);
  const CLI::App* diagram_app = add_diagram(program, diagram);
  const CLI::App* export_app = add_graph_export(program, graph);
  const CLI::App* verify_app = add_verify(program, verify);
  const CLI::App* generate_app = add_generate(program, generate);

  std::vector<std::string> arguments(argv + std::min(argc, 1), argv + argc);
  complete_all(arguments);
  complete_empty_pattern(arguments);
  std::ranges::reverse(arguments);  // CLI11 takes them from the back.
  try {
    program.parse(std::move(arguments));
  } catch (const CLI::CallForVersion& version) {
    return PrintCommand{fmt::format("{}\n", version.what())};
  } catch (const CLI::CallForHelp&) {
    return PrintCommand{program.help()};
  } catch (const CLI::ParseError& error) {
    const auto chosen = program.get_subcommands();
    const std::string name = chosen.empty() ? "lcsdd" : "lcsdd " + chosen[0]->get_name();
    throw std::invalid_argument(fmt::format("{} (see '{} --help')", error.what(), name));
  }
  if (bound_app->parsed()) return bound;
  if (solve_app->parsed()) return solve;
  if (diagram_app->parsed()) return diagram;
  if (export_app->parsed()) return graph;
  if (verify_app->parsed()) return verify;
  if (generate_app->parsed()) return generate;
  throw std::invalid_argument(
      "expected a command: bound, solve, diagram, export, verify or generate (see 'lcsdd --help')");
}

}  // namespace lcsdd::internal
