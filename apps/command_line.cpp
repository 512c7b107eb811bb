// Every option is declared once here, with its range, default and help. This is the only file that
// includes CLI11, which is slow to compile.
#include "command_line.hpp"

#include "values.hpp"

#include <lcsdd/problems/io/names.hpp>

#include <fmt/format.h>
#include <CLI/CLI.hpp>

#include <stdexcept>

namespace lcsdd::internal {
namespace {

constexpr std::uint64_t max_threads = 1024;

constexpr const char* main_footer = R"(Examples:
  lcsdd bound examples/related.fasta
  lcsdd generate --strings 20 --length 600 | lcsdd bound -

'lcsdd COMMAND --help' lists a command's options.
Exit status: 0 a result; 2 bad usage or input; 3 the environment failed;
128 + the signal after an interrupted run.)";

constexpr const char* bound_footer = R"(Examples:
  lcsdd bound genes.fasta
  lcsdd bound a.fasta b.fasta --time-limit 60 --memory-limit 4G --json
  lcsdd bound genes.fasta --method astar --open-limit 5000 --time-limit none
  printf 'abcdbb\ncbabcd\n' | lcsdd bound -

The first Ctrl-C prints the best bound so far, and the second ends the program at once.)";

constexpr const char* generate_footer = R"(Examples:
  lcsdd generate --strings 20 --length 600 --alphabet 20 > proteins.fasta
  lcsdd generate --kind related --mutation-rate 0.05 --seed 7 > family.fasta
  lcsdd generate --kind skewed --alphabet 100 --format benchmark > skewed.txt)";

/// Adds an option that stores what `parse` makes of its value.
template <class Target, class Parse>
CLI::Option* add_value(CLI::App& app, const std::string& name, Target& target, Parse parse,
                       const std::string& help) {
  const auto store = [&target, parse, name](const std::string& text) {
    try {
      target = parse(text);
    } catch (const std::invalid_argument& error) {
      throw CLI::ValidationError(name, error.what());
    }
  };
  return app.add_option_function<std::string>(name, store, help)->type_name("N");
}

template <class Enum, std::size_t size>
CLI::Option* add_choice(CLI::App& app, const std::string& name, Enum& target,
                        const std::array<Named<Enum>, size>& names, const std::string& help) {
  std::vector<std::string_view> words(size);
  std::ranges::transform(names, words.begin(), &Named<Enum>::name);
  const std::string choices = fmt::format("{}", fmt::join(words, "|"));
  const auto parse = [&names, choices](const std::string& text) {
    const auto found = std::ranges::find(names, text, &Named<Enum>::name);
    if (found != names.end()) return found->value;
    throw std::invalid_argument(fmt::format("expected {}, not '{}'", choices, text));
  };
  return add_value(app, name, target, parse, help)
      ->type_name(choices)
      ->default_str(std::string(name_of(target, names)));
}

auto count_in(std::uint64_t least, std::uint64_t most) {
  return [=](std::string_view text) { return parse_count(text, least, most); };
}

/// Adds a count of at least 1, whose default is its present value.
CLI::Option* add_count(CLI::App& app, const std::string& name, std::size_t& target,
                       const std::string& help, std::uint64_t most = max_count) {
  return add_value(app, name, target, count_in(1, most), help)->default_val(target);
}

CLI::Option* add_count_or_none(CLI::App& app, const std::string& name,
                               std::optional<std::size_t>& target, const std::string& help) {
  return add_value(app, name, target, parse_count_or_none, help)
      ->type_name("N|none")
      ->default_str(target ? std::to_string(*target) : "none");
}

CLI::Option* add_fraction(CLI::App& app, const std::string& name, double& target,
                          const std::string& help) {
  return add_value(app, name, target, parse_fraction, help)
      ->type_name("0..1")
      ->default_str(fmt::to_string(target));
}

void add_seed(CLI::App& app, std::uint64_t& seed) {
  add_value(app, "--seed", seed, count_in(0, UINT64_MAX), "Seed of the random choices")
      ->default_val(seed);
}

/// An option's group is its heading in the help, and also says when the option may be given.
template <class Enum, std::size_t size>
std::string only_with(std::string_view option, Enum value,
                      const std::array<Named<Enum>, size>& names) {
  return fmt::format("With {} {}", option, name_of(value, names));
}

/// Refuses the options that belong to a group other than `active`, as they would be ignored.
void refuse_ignored(const CLI::App& app, const std::string& active) {
  for (const CLI::Option* option : app.get_options()) {
    const std::string& group = option->get_group();
    if (option->count() > 0 && group.starts_with("With ") && group != active) {
      throw CLI::ValidationError(option->get_name(), "applies only w" + group.substr(1));
    }
  }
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

std::string with_method(BoundMethod method) { return only_with("--method", method, method_names); }

void add_method_parameters(CLI::App& app, BoundOptions& options) {
  app.option_defaults()->group(with_method(BoundMethod::top_down));
  add_count_or_none(app, "--width", options.width, "The most nodes in a layer; none is exact");

  app.option_defaults()->group(with_method(BoundMethod::astar));
  add_count_or_none(app, "--open-limit", options.open_limit, "Merge while more nodes are open");
  add_choice(app, "--labeling", options.labeling, labeling_names, "Which nodes may merge");
  add_count(app, "--patience", options.patience, "Failures in a row that coarsen dynamic labels");
  app.add_flag("--complete", options.complete, "Go on until every node is expanded");

  app.option_defaults()->group(with_method(BoundMethod::projection));
  add_value(app, "--subset-size", options.subset_size, count_in(2, max_count),
            "Stop after subsets of this many strings; default: all");
}

CLI::App* add_bound(CLI::App& program, BoundCommand& command) {
  CLI::App& app = *program.add_subcommand("bound", "Prove an upper bound on the length of an LCS");
  BoundOptions& options = command.options;
  app.footer(bound_footer);
  app.add_option("FILE", command.files, "The files of one instance; - is standard input")
      ->required()
      ->type_name("");
  add_choice(app, "--format", command.reading.format, format_names, "The format of the files");
  app.add_option("--problem", "The problem to bound")
      ->check(CLI::IsMember({"lcs"}).description(""))
      ->type_name("lcs");
  add_choice(app, "--method", options.method, method_names, "How to prove the bound");
  add_limits(app, options.limits);
  add_seed(app, options.seed);
  app.add_flag("--json", command.json, "Print the result as one JSON object");
  app.add_flag("--quiet", command.quiet, "Show no progress");
  add_method_parameters(app, options);
  return app.callback([&app, &options] {
    refuse_ignored(app, with_method(options.method));
    if (app.count("--patience") > 0 && options.labeling != Labeling::dynamic) {
      throw CLI::ValidationError("--patience", "applies only with --labeling dynamic");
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
  return app.callback([&app, &options] { refuse_ignored(app, with_kind(options.kind)); });
}

}  // namespace

Command parse_command_line(int argc, const char* const* argv) {
  CLI::App program("Decision diagrams for the longest common subsequence (LCS) of many strings",
                   "lcsdd");
  program.set_version_flag("--version", "lcsdd " LCSDD_VERSION, "Print the version and exit");
  program.footer(main_footer);
  program.require_subcommand(0, 1);
  BoundCommand bound;
  GenerateCommand generate;
  const CLI::App* bound_app = add_bound(program, bound);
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
  if (generate_app->parsed()) return generate;
  throw std::invalid_argument("expected a command: bound or generate (see 'lcsdd --help')");
}

}  // namespace lcsdd::internal
