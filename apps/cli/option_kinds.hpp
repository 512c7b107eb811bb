// The kinds of options, on top of CLI11. Only command_line.cpp compiles this file.
#pragma once

#include "values.hpp"

#include <lcsdd/io/names.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <CLI/CLI.hpp>

#include <stdexcept>

namespace lcsdd::internal {

/// Adds an option that stores what `parse` makes of its value.
template <class Target, class Parse>
CLI::Option* add_value(CLI::App& app, const std::string& name, Target& target, Parse parse,
                       const std::string& help) {
  const auto store = [&target, parse, name](const std::string& text) {
    try {
      target = parse(text);
    } catch (const std::invalid_argument& error) {
      throw CLI::ValidationError(name.substr(0, name.find(',')), error.what());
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
    if (const auto value = value_of(text, names)) return *value;
    throw std::invalid_argument(fmt::format("expected {}, not '{}'", choices, text));
  };
  return add_value(app, name, target, parse, help)
      ->type_name(choices)
      ->default_str(std::string(name_of(target, names)));
}

inline auto count_in(std::uint64_t least, std::uint64_t most) {
  return [=](std::string_view text) { return parse_count(text, least, most); };
}

/// Adds a count of at least 1, whose default is its present value.
inline CLI::Option* add_count(CLI::App& app, const std::string& name, std::size_t& target,
                              const std::string& help, std::uint64_t most = max_count) {
  return add_value(app, name, target, count_in(1, most), help)->default_val(target);
}

inline CLI::Option* add_count_or_none(CLI::App& app, const std::string& name,
                                      std::optional<std::size_t>& target, const std::string& help) {
  return add_value(app, name, target, parse_count_or_none, help)
      ->type_name("N|none")
      ->default_str(target ? std::to_string(*target) : "none");
}

inline CLI::Option* add_fraction(CLI::App& app, const std::string& name, double& target,
                                 const std::string& help) {
  return add_value(app, name, target, parse_fraction, help)
      ->type_name("0..1")
      ->default_str(fmt::to_string(target));
}

/// An option's group is its heading in the help, and also says when the option may be given.
template <class Enum, std::size_t size>
std::string only_with(std::string_view option, Enum value,
                      const std::array<Named<Enum>, size>& names) {
  return fmt::format("With {} {}", option, name_of(value, names));
}

/// Refuses the options of the conditional groups not in `active`, as they would be ignored.
inline void refuse_ignored(const CLI::App& app, const std::vector<std::string>& active) {
  for (const CLI::Option* option : app.get_options()) {
    const std::string& group = option->get_group();
    if (option->count() > 0 && group.starts_with("With ") &&
        std::ranges::count(active, group) == 0) {
      throw CLI::ValidationError(option->get_name(), "applies only w" + group.substr(1));
    }
  }
}

}  // namespace lcsdd::internal
