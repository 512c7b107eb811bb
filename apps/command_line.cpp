// Every option is declared once here, with its range, default and help. This is the only unit that
// includes CLI11, which is slow to compile.
#include "command_line.hpp"

#include "diagram_file.hpp"
#include "help_texts.hpp"
#include "option_kinds.hpp"

#include <lcsdd/problems/export/names.hpp>

#include <functional>
#include <stdexcept>

namespace lcsdd::internal {
namespace {

constexpr std::uint64_t max_threads = 1024;

void add_seed(CLI::App& app, std::uint64_t& seed) {
  add_value(app, "--seed", seed, count_in(0, UINT64_MAX), "Seed of the random choices")
      ->default_val(seed);
}

void add_limits(CLI::App& app, Limits& limits) {
  const auto threads = [](std::string_view text) {
    return static_cast<int>(parse_count(text, 1, max_threads));
  };
  add_value(app, "--time-limit", limits.seconds, parse_seconds, "Wall seconds, reading included")
      ->type_name("S|none")
      ->default_str(limits.seconds ? fmt::format("{:g}", *limits.seconds) : "none");
  add_value(app, "--memory-limit", limits.memory_bytes, parse_bytes,
            "Peak memory, such as 4G; default: half of what is allowed")
      ->type_name("SIZE");
  add_value(app, "--threads", limits.threads, threads, "Default: the cores that may be used");
}

void add_input(CLI::App& app, InputCommand& command) {
  app.add_option("FILE", command.files, "The files of one instance; - is standard input")
      ->required()
      ->type_name("");
  add_choice(app, "--format", command.reading.format, format_names, "The format of the files");
  app.add_option("--problem", "The problem")
      ->check(CLI::IsMember({"lcs"}).description(""))
      ->type_name("lcs");
  app.add_flag("--quiet", command.quiet, "Show no progress");
}

template <class Options>
void add_search(CLI::App& app, SearchCommand<Options>& command) {
  add_input(app, command);
  add_limits(app, command.options.limits);
  add_seed(app, command.options.seed);
  app.add_flag("--json", command.json, "Print the result as one JSON object");
}

template <class Options>
void add_report(CLI::App& app, ResultCommand<Options>& command) {
  add_value(app, "--report", command.report, std::identity(), "Also write the result as a web page")
      ->type_name("FILE.html");
}

template <class Options>
void add_astar_parameters(CLI::App& app, Options& options) {
  add_count_or_none(app, "--open-limit", options.open_limit, "Merge while more nodes are open");
  add_choice(app, "--labeling", options.labeling, labeling_names, "Which nodes may merge");
  add_count(app, "--patience", options.patience, "Failures in a row that coarsen dynamic labels");
  app.add_flag("--complete", options.complete, "Go on until every node is expanded");
}

void refuse_idle_patience(const CLI::App& app, Labeling labeling) {
  if (app.count("--patience") > 0 && labeling != Labeling::dynamic) {
    throw CLI::ValidationError("--patience", "applies only with --labeling dynamic");
  }
}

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

std::string with_method(SolveMethod method) {
  return only_with("--method", method, solve_method_names);
}

/// The group of the parameter that `guide` has, or that of the beam if it has none.
std::string with_guide(BeamGuide guide) {
  std::string group = with_method(SolveMethod::beam);
  if (guide == BeamGuide::gmpsum) {
    group += " and --guide gmpsum";
  } else if (guide == BeamGuide::rank || guide == BeamGuide::rank_min) {
    group += " and --guide rank or rank-min";
  } else if (guide == BeamGuide::ub) {
    group += " and --guide ub";
  }
  return group;
}

void add_method_parameters(CLI::App& app, SolveOptions& options) {
  app.option_defaults()->group(with_method(SolveMethod::automatic));
  add_choice(app, "--focus", options.focus, focus_names, "What gets most of the time");

  app.option_defaults()->group(with_method(SolveMethod::beam));
  add_value(app, "--width", options.width, count_in(1, max_count),
            "The most nodes in a layer; default: fit the time limit");
  add_choice(app, "--guide", options.guide, guide_names, "How nodes are ranked");
  add_value(app, "--filter", options.filter, count_in(0, max_count),
            "Drop nodes that one of the best N dominates")
      ->default_val(options.filter);
  app.add_flag_callback(
      "--no-polish", [&options] { options.polish = false; },
      "Do not solve windows of the result again");

  add_fraction(app, "--lambda", options.lambda, "The share of gm in gmpsum")
      ->group(with_guide(BeamGuide::gmpsum));
  add_value(app, "--mu", options.mu, parse_factor, "Consider only X times the width of children")
      ->type_name("X")
      ->default_str(fmt::format("{:g}", options.mu))
      ->group(with_guide(BeamGuide::rank));
  add_value(app, "--window", options.window, parse_length, "Drop bounds more than N below the best")
      ->default_val(options.window)
      ->group(with_guide(BeamGuide::ub));
}

CLI::App* add_solve(CLI::App& program, SolveCommand& command) {
  CLI::App& app =
      *program.add_subcommand("solve", "Find a long common subsequence, and an upper bound");
  SolveOptions& options = command.options;
  app.footer(solve_footer);
  add_search(app, command);
  add_choice(app, "--method", options.method, solve_method_names, "How to find the subsequence");
  app.add_flag("--positions", command.positions, "Show where the subsequence lies in each string");
  add_value(app, "--fasta", command.fasta, std::identity(), "Also write the subsequence as FASTA")
      ->type_name("OUT");
  add_report(app, command);
  add_method_parameters(app, options);
  return app.callback([&app, &options] {
    std::vector<std::string> active{with_method(options.method)};
    if (options.method == SolveMethod::beam) active.push_back(with_guide(options.guide));
    refuse_ignored(app, active);
  });
}

std::string with_method(DiagramMethod method) {
  if (method == DiagramMethod::top_down || method == DiagramMethod::restricted) {
    return "With --method top-down or restricted";
  }
  return only_with("--method", method, diagram_method_names);
}

void add_method_parameters(CLI::App& app, DiagramOptions& options) {
  app.option_defaults()->group(with_method(DiagramMethod::top_down));
  add_count_or_none(app, "--width", options.width, "The most nodes in a layer; none is exact");

  app.option_defaults()->group(with_method(DiagramMethod::astar));
  add_astar_parameters(app, options);

  app.option_defaults()->group(with_method(DiagramMethod::projection));
  add_value(app, "--subset-size", options.subset_size, count_in(2, max_count),
            "The number of strings")
      ->default_val(options.subset_size);
}

constexpr const char* with_layout = "With .dot and .svg";

void add_export(CLI::App& app, DiagramCommand& command) {
  app.add_option("-o,--output", command.output, "The file: .json, .dot, .svg or .html")
      ->required()
      ->type_name("OUT");
  app.add_flag("--reduce", command.reduce, "Join the nodes with equal futures");
  const auto depths = [&command](std::string_view text) {
    DiagramCut cut = parse_depths(text);
    cut.slack = command.cut.slack;
    return cut;
  };
  add_value(app, "--depths", command.cut, depths, "Keep only these depths; an end may be left out")
      ->type_name("A:B");
  add_value(app, "--slack", command.cut.slack, parse_length,
            "Keep only paths within N of the longest");
  add_count_or_none(app, "--layout-limit", command.layout_limit, "Refuse a larger layout")
      ->group(with_layout);
}

/// A file is a saved diagram by its extension, unless it is given a format.
bool is_saved_diagram(const CLI::App& app, const DiagramCommand& command) {
  const auto is_json = [](const std::string& file) {
    return diagram_format_of(file) == DiagramFormat::json;
  };
  if (app.count("--format") > 0 || std::ranges::none_of(command.files, is_json)) return false;
  if (command.files.size() > 1) {
    throw CLI::ValidationError("FILE", "a saved diagram must be the only file");
  }
  if (app.count("--method") > 0) {
    throw CLI::ValidationError("--method", "applies only to an instance, not to a saved diagram");
  }
  return true;
}

CLI::App* add_diagram(CLI::App& program, DiagramCommand& command) {
  CLI::App& app = *program.add_subcommand("diagram", "Compile a decision diagram, and export it");
  app.footer(diagram_footer);
  add_search(app, command);
  app.get_option("--json")->description("Print the statistics as one JSON object");
  add_choice(app, "--method", command.options.method, diagram_method_names, "Which diagram");
  add_export(app, command);
  add_method_parameters(app, command.options);
  return app.callback([&app, &command] {
    const std::optional<DiagramFormat> format = diagram_format_of(command.output);
    if (!format) {
      throw CLI::ValidationError("--output", "must end in .json, .dot, .svg or .html");
    }
    command.is_saved = is_saved_diagram(app, command);
    refuse_ignored(app,
                   {with_method(command.options.method), is_laid_out(*format) ? with_layout : ""});
    refuse_idle_patience(app, command.options.labeling);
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
  add_seed(app, command.options.seed);
  return app.callback([&app, &command] {
    if (!command.witness) refuse_ignored(app, {});
    if (command.result == "-" && std::ranges::count(command.files, "-") > 0) {
      throw CLI::ValidationError("--result", "standard input can be read only once");
    }
  });
}

std::string with_kind(InstanceKind kind) { return only_with("--kind", kind, kind_names); }

CLI::App* add_generate(CLI::App& program, GenerateCommand& command) {
  CLI::App& app = *program.add_subcommand("generate", "Print a seeded random instance");
  GenerateOptions& options = command.options;
  app.footer(generate_footer);
  add_choice(app, "--kind", options.kind, kind_names, "How the strings are drawn");
  add_count(app, "--strings", options.strings, "The number of strings");
  add_count(app, "--length", options.length, "The length of each string, or of their ancestor");
  add_count(app, "--alphabet", options.alphabet, "The number of symbols: 4 is DNA, 20 is protein",
            GenerateOptions::max_alphabet);
  add_choice(app, "--format", command.format, format_names, "auto: FASTA if the symbols allow");
  add_seed(app, options.seed);
  add_fraction(app, "--skew", options.skew, "A symbol's frequency over the previous symbol's")
      ->group(with_kind(InstanceKind::skewed));
  add_fraction(app, "--mutation-rate", options.mutation_rate, "The chance of a change per symbol")
      ->group(with_kind(InstanceKind::related));
  return app.callback([&app, &options] { refuse_ignored(app, {with_kind(options.kind)}); });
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
  VerifyCommand verify;
  GenerateCommand generate;
  const CLI::App* bound_app = add_bound(program, bound);
  const CLI::App* solve_app = add_solve(program, solve);
  const CLI::App* diagram_app = add_diagram(program, diagram);
  const CLI::App* verify_app = add_verify(program, verify);
  const CLI::App* generate_app = add_generate(program, generate);

  try {
    program.parse(argc, argv);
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
  if (verify_app->parsed()) return verify;
  if (generate_app->parsed()) return generate;
  throw std::invalid_argument(
      "expected a command: bound, solve, diagram, verify or generate (see 'lcsdd --help')");
}

}  // namespace lcsdd::internal
