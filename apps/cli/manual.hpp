// The man page and the shell's completion, made from the options themselves. Only command_line.cpp
// compiles this file.
#pragma once

#include "option_kinds.hpp"

#include <fmt/ranges.h>

#include <boost/algorithm/string/replace.hpp>

#include <string>
#include <vector>

namespace lcsdd::internal {

inline std::string as_roff(std::string text) {
  boost::replace_all(text, "\\", "\\e");
  boost::replace_all(text, "-", "\\-");
  boost::replace_all(text, "'", "\\(aq");
  boost::replace_all(text, "\n.", "\n\\&.");
  return text;
}

inline std::vector<std::string> spellings_of(const CLI::Option& option) {
  std::vector<std::string> names;
  for (const std::string& name : option.get_snames()) names.push_back("-" + name);
  for (const std::string& name : option.get_lnames()) names.push_back("--" + name);
  return names;
}

inline std::string roff_entry(const CLI::Option& option) {
  const std::string names = option.get_positional()
                                ? option.get_name()
                                : fmt::format("{}", fmt::join(spellings_of(option), ", "));
  std::string value = option.get_expected_min() == 0 ? "" : option.get_type_name();
  boost::replace_all(value, "|", " | ");
  const std::string usual = option.get_default_str();
  return fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}.{}\n", as_roff(names), as_roff(value),
                     as_roff(option.get_description()),
                     usual.empty() ? "" : " Default: " + as_roff(usual) + ".");
}

inline std::string roff_section(const CLI::App& command) {
  std::string text = fmt::format(".SH \"lcsdd {}\"\n{}.\n", command.get_name(),
                                 as_roff(command.get_description()));
  for (const std::string& group : command.get_groups()) {
    text += fmt::format(".SS \"{}\"\n", as_roff(group));
    for (const CLI::Option* option : command.get_options()) {
      if (option->get_group() == group) text += roff_entry(*option);
    }
  }
  return text + fmt::format(".PP\n.nf\n{}\n.fi\n", as_roff(command.get_footer()));
}

inline std::string man_page(const CLI::App& program) {
  std::string text = fmt::format(
      ".TH LCSDD 1 \"\" \"lcsdd {}\" \"User Commands\"\n.nh\n.ad l\n.SH NAME\nlcsdd \\- {}\n"
      ".SH SYNOPSIS\n.B lcsdd\n.IR \"COMMAND \" [ OPTION ...]\\ [ FILE ...]\n.SH DESCRIPTION\n",
      LCSDD_VERSION, as_roff(program.get_description()));
  std::string sections;
  for (const CLI::App* command : program.get_subcommands({})) {
    text +=
        fmt::format(".TP\n.B {}\n{}.\n", command->get_name(), as_roff(command->get_description()));
    sections += roff_section(*command);
  }
  return fmt::format(
      "{}.PP\n.nf\n{}\n.fi\n{}.SH \"SEE ALSO\"\nThe manual in \\fIshare/doc/lcsdd\\fR.\n", text,
      as_roff(program.get_footer()), sections);
}

/// The words that the option takes, with blanks between them. Names in capitals stand for numbers.
inline std::string choices_of(const CLI::Option& option) {
  const std::string type = option.get_type_name();
  std::vector<std::string> words = CLI::detail::split(type, '|');
  std::erase_if(words, [](const std::string& word) { return word[0] < 'a' || word[0] > 'z'; });
  return fmt::format("{}", fmt::join(words, " "));
}

inline std::string bash_completion(const CLI::App& program) {
  std::string values;
  std::string options;
  std::string commands;
  for (const CLI::App* command : program.get_subcommands({})) {
    std::vector<std::string> all;
    for (const CLI::Option* option : command->get_options()) {
      for (const std::string& name : spellings_of(*option)) {
        all.push_back(name);
        if (const std::string words = choices_of(*option); !words.empty()) {
          values += fmt::format("    '{} {}') words='{}' ;;\n", command->get_name(), name, words);
        }
      }
    }
    options +=
        fmt::format("    '{} '*' -'*) words='{}' ;;\n", command->get_name(), fmt::join(all, " "));
    commands += command->get_name() + " ";
  }
  return fmt::format(R"(# Bash completion for lcsdd.
_lcsdd() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} before=${{COMP_WORDS[COMP_CWORD - 1]}} words=
  if [[ $word == = ]]; then
    word=
  elif [[ $before == = ]]; then
    before=${{COMP_WORDS[COMP_CWORD - 2]}}
  fi
  case "${{COMP_WORDS[1]}} $before $word" in
{}  esac
  case "${{COMP_WORDS[1]}} $before" in
{}  esac
  ((COMP_CWORD > 1)) || words='{}--help --version'
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}}
complete -o default -F _lcsdd lcsdd
)",
                     options, values, commands);
}

}  // namespace lcsdd::internal
