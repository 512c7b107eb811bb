// The options of `diagram`. Only command_line.cpp compiles this file.
#pragma once

#include "diagram_file.hpp"
#include "help_texts.hpp"
#include "shared_options.hpp"

#include <lcsdd/problems/common/names.hpp>

namespace lcsdd::internal {

inline std::string with_method(DiagramMethod method) {
  if (method == DiagramMethod::top_down || method == DiagramMethod::restricted ||
      method == DiagramMethod::leader) {
    return "With --method top-down, restricted or leader";
  }
  return only_with("--method", method, diagram_method_names);
}

inline void add_method_parameters(CLI::App& app, DiagramOptions& options) {
  app.option_defaults()->group(with_method(DiagramMethod::top_down));
  add_count_or_none(
      app, "--width", options.width,
      "The most nodes in a layer, or with leader those that stay unmerged; none is exact");

  app.option_defaults()->group(with_method(DiagramMethod::astar));
  add_astar_parameters(app, options);

  app.option_defaults()->group(with_method(DiagramMethod::projection));
  add_value(app, "--subset-size", options.subset_size, count_in(2, max_count),
            "The number of strings")
      ->default_val(options.subset_size);
}

inline constexpr const char* with_layout = "With .dot and .svg";

inline void add_export(CLI::App& app, DiagramCommand& command) {
  app.add_option("-o,--output", command.output, "The file: .json, .dot, .svg or .html")
      ->required()
      ->type_name("OUT");
  add_count_or_none(app, "--layout-limit", command.layout_limit, "Refuse a larger layout")
      ->group(with_layout);
}

inline void add_diagram_method(CLI::App& app, DiagramCommand& command) {
  add_choice(app, "--method", command.options.method, diagram_method_names, "Which diagram");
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
  add_method_parameters(app, command.options);
}

inline void settle_method(const CLI::App& app, const DiagramOptions& options, bool has_layout) {
  refuse_ignored(app, {with_method(options.method), has_layout ? with_layout : ""});
  refuse_idle_patience(app, options.labeling);
}

/// A file is a saved diagram by its extension, unless it is given a format.
inline bool is_saved_diagram(const CLI::App& app, const DiagramCommand& command) {
  const auto is_json = [](const std::string& file) {
    return diagram_format_of(file) == DiagramFormat::json;
  };
  if (command.reading.format != Format::automatic) return false;
  if (std::ranges::none_of(command.files, is_json)) return false;
  if (command.files.size() > 1) {
    throw CLI::ValidationError("FILE", "a saved diagram must be the only file");
  }
  for (const CLI::Option* option : app.get_options()) {
    const std::string name = option->get_name();
    const bool is_for_reading = option->get_group() == "Reading" && name != "--format";
    if (option->count() > 0 && (is_for_reading || name == "--method" || name == "--pattern" ||
                                name.starts_with("--forbid"))) {
      throw CLI::ValidationError(name, "applies only to an instance, not to a saved diagram");
    }
  }
  return true;
}

inline CLI::App* add_diagram(CLI::App& program, DiagramCommand& command) {
  CLI::App& app = *program.add_subcommand("diagram", "Compile a decision diagram, and export it");
  app.footer(diagram_footer);
  add_search(app, command);
  app.get_option("--json")->description("Print the statistics as one JSON object");
  add_export(app, command);
  add_diagram_method(app, command);
  return app.callback([&app, &command] {
    const std::optional<DiagramFormat> format = diagram_format_of(command.output);
    if (!format) {
      throw CLI::ValidationError("--output", "must end in .json, .dot, .svg or .html");
    }
    command.file_limits.memory_bytes = command.options.limits.memory_bytes;
    if (app.count("--time-limit") > 0) command.file_limits.seconds = command.options.limits.seconds;
    command.file_limits.start = std::chrono::steady_clock::now();
    command.is_saved = is_saved_diagram(app, command);
    settle_method(app, command.options, is_laid_out(*format));
  });
}

}  // namespace lcsdd::internal
