// The options of `generate`. Only command_line.cpp compiles this file.
#pragma once

#include "help_texts.hpp"
#include "shared_options.hpp"

namespace lcsdd::internal {

inline std::string with_kind(InstanceKind kind) { return only_with("--kind", kind, kind_names); }

inline std::string with_generated(Problem problem) {
  return only_with("--problem", problem, problem_names);
}

inline void add_generator_parameters(CLI::App& app, GenerateOptions& options) {
  add_fraction(app, "--skew", options.skew, "A symbol's frequency over the previous symbol's")
      ->group(with_kind(InstanceKind::skewed));
  add_fraction(app, "--mutation-rate", options.mutation_rate, "The chance of a change per symbol")
      ->group(with_kind(InstanceKind::related));
  add_value(app, "--pattern-length", options.pattern_length, count_in(0, max_count),
            "Of a pattern that all strings hold; default: a tenth of the length")
      ->group(with_generated(Problem::constrained));
  add_value(app, "--patterns", options.patterns, count_in(0, max_count),
            "How many such; default: 1, or 0 with --forbidden")
      ->group(with_generated(Problem::constrained));
  add_value(app, "--forbidden", options.forbidden, count_in(0, max_count),
            "How many random patterns are forbidden")
      ->group(with_generated(Problem::constrained));
  add_value(app, "--arcs", options.arcs, count_in(0, max_count),
            "In each of the two strings; default: a tenth of the length")
      ->group(with_generated(Problem::arc_preserving));
}

inline CLI::App* add_generate(CLI::App& program, GenerateCommand& command) {
  CLI::App& app = *program.add_subcommand("generate", "Print a seeded random instance");
  GenerateOptions& options = command.options;
  app.footer(generate_footer);
  add_choice(app, "--problem", options.problem, problem_names, "The problem");
  add_choice(app, "--kind", options.kind, kind_names, "How the strings are drawn");
  add_count(app, "--strings", options.strings, "The number of strings");
  add_count(app, "--length", options.length, "The length of each string, or of their ancestor");
  add_count(app, "--alphabet", options.alphabet, "The number of symbols: 4 is DNA, 20 is protein");
  app.add_flag("--tokens", options.tokens, "Draw integers, as for repetition-free");
  add_choice(app, "--format", command.format, written_format_names,
             "auto: FASTA if it holds the instance");
  add_seed(app, options.seed);
  add_generator_parameters(app, options);
  return app.callback([&app, &command, &options] {
    refuse_ignored(app, {with_kind(options.kind), with_generated(options.problem)});
    if (options.problem == Problem::arc_preserving && app.count("--strings") == 0) {
      options.strings = 2;
    }
    if (command.format == Format::tokens || command.format == Format::repetition_free) {
      options.tokens = true;
    }
  });
}

}  // namespace lcsdd::internal
