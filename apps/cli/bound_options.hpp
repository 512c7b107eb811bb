// The options of `bound`. Only command_line.cpp compiles this file.
#pragma once

#include "help_texts.hpp"
#include "shared_options.hpp"

namespace lcsdd::internal {

inline std::string with_method(BoundMethod method) {
  if (method == BoundMethod::top_down || method == BoundMethod::leader) {
    return "With --method top-down or leader";
  }
  return only_with("--method", method, bound_method_names);
}

inline void add_bound_method(CLI::App& app, BoundOptions& options) {
  add_choice(app, "--method", options.method, bound_method_names, "How to prove the bound");

  app.option_defaults()->group(with_method(BoundMethod::top_down));
  add_count_or_none(app, "--width", options.width,
                    "The most nodes in a layer; none is exact. With leader, those that stay "
                    "unmerged; by default ever more");

  app.option_defaults()->group(with_method(BoundMethod::astar));
  add_astar_parameters(app, options);

  app.option_defaults()->group(with_method(BoundMethod::projection));
  add_value(app, "--subset-size", options.subset_size, count_in(2, max_count),
            "Stop after subsets of this many strings; default: all");
}

inline void settle_method(const CLI::App& app, BoundOptions& options) {
  if (options.method == BoundMethod::leader && app.count("--width") == 0) options.width.reset();
  refuse_ignored(app, {with_method(options.method)});
  refuse_idle_patience(app, options.labeling);
}

inline CLI::App* add_bound(CLI::App& program, BoundCommand& command) {
  CLI::App& app = *program.add_subcommand("bound", "Prove an upper bound on the length of an LCS");
  app.footer(bound_footer);
  add_search(app, command);
  add_result_files(app, command);
  add_bound_method(app, command.options);
  return app.callback([&app, &command] { settle_method(app, command.options); });
}

}  // namespace lcsdd::internal
