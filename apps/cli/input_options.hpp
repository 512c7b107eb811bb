// The options that say how to read an instance. Only command_line.cpp compiles this file.
#pragma once

#include "command_line.hpp"
#include "option_kinds.hpp"

#include <algorithm>
#include <functional>

namespace lcsdd::internal {

inline void add_symbol_options(CLI::App& app, ReadOptions& options) {
  add_choice(app, "--case", options.letter_case, case_names, "auto: fold in biological formats");
  add_choice(app, "--gaps", options.gaps, gaps_names, "auto: drop - . ~ in biological formats");
  add_choice(app, "--drop-ambiguous", options.drop_ambiguous, ambiguity_names,
             "Drop codes such as N or X, which else are ordinary symbols");
  app.add_flag("--u-as-t", options.u_as_t, "Read U as T, so that RNA matches DNA");
}

inline void add_text_options(CLI::App& app, ReadOptions& options) {
  add_value(app, "--encoding", options.encoding, std::identity(),
            "Such as CP1252; default: by the mark, UTF-8 or Latin-1")
      ->type_name("NAME");
  add_value(app, "--skip-lines", options.skip_lines, count_in(0, max_count),
            "Leave out the first lines of each file");
  add_choice(app, "--comments", options.comments, comments_names,
             "Lines that start with #, where they could be strings");
  app.add_flag("--tokens", options.tokens, "Take the words of lines and cells as the symbols");
  add_value(app, "--column", options.column, std::identity(), "The strings' column in a table")
      ->type_name("NAME|N");
  add_choice(app, "--header", options.header, header_names, "Whether a table has a header");
}

inline void add_reading(CLI::App& app, ReadOptions& options) {
  add_choice(app, "--problem", options.problem, problem_names, "The problem");
  const auto add_patterns = [&](const char* name, PatternKind kind, const char* help) {
    const auto add = [&options, kind](const std::vector<std::string>& texts) {
      for (const std::string& text : texts) options.more_patterns.emplace_back(kind, text);
    };
    app.add_option_function<std::vector<std::string>>(name, add, help)
        ->allow_extra_args(false)
        ->type_name("P");
  };
  add_patterns("--pattern", PatternKind::required,
               "For constrained: a solution has this subsequence");
  add_patterns("--forbid", PatternKind::forbidden, "It lacks this subsequence");
  add_patterns("--forbid-substring", PatternKind::forbidden_substring, "It lacks this substring");

  const std::string group = app.option_defaults()->get_group();
  app.option_defaults()->group("Reading");
  add_choice(app, "--format", options.format, format_names, "The format of the files");
  app.add_option("--records", options.records, "Keep only these, by number or name: 1,4-6,tRNA")
      ->delimiter(',')
      ->allow_extra_args(false)
      ->type_name("LIST");
  add_symbol_options(app, options);
  add_text_options(app, options);
  app.option_defaults()->group(group);
}

inline void add_input(CLI::App& app, InputCommand& command) {
  app.add_option("FILE", command.files, "The files of one instance; - is standard input")
      ->required()
      ->type_name("");
  add_reading(app, command.reading);
  app.add_flag("--quiet", command.quiet, "Show no progress");
}

/// Splits each `--pattern=` in two. CLI11 would take the next argument, such as a file, for its
/// value.
inline void complete_empty_pattern(std::vector<std::string>& arguments) {
  for (std::size_t at = 0; at < arguments.size() && arguments[at] != "--"; ++at) {
    std::string& option = arguments[at];
    if (option != "--pattern=" && option != "--forbid=" && option != "--forbid-substring=")
      continue;
    option.pop_back();
    arguments.emplace(arguments.begin() + static_cast<std::ptrdiff_t>(++at));
  }
}

}  // namespace lcsdd::internal
