// The options of `batch`. Only command_line.cpp compiles this file.
#pragma once

#include "bound_options.hpp"
#include "output_file.hpp"
#include "solve_options.hpp"

#include <fmt/ranges.h>

namespace lcsdd::internal {

inline constexpr auto batch_command_names = std::to_array<Named<bool>>({
    {"solve", false},
    {"bound", true},
});

/// It decides which other options there are, so it is looked up before they are parsed.
inline bool asks_for_bounds(const std::vector<std::string>& arguments) {
  for (std::size_t at = 0; at < arguments.size() && arguments[at] != "--"; ++at) {
    if (arguments[at] == "--command=bound") return true;
    if (at > 0 && arguments[at - 1] == "--command" && arguments[at] == "bound") return true;
  }
  return false;
}

/// The given options that bear on a row, in one spelling and order.
inline std::string settings_of(const CLI::App& app) {
  constexpr std::array idle{"FILE",   "--output",  "--json",        "--quiet",
                            "--jobs", "--threads", "--memory-limit"};
  std::vector<std::string> settings;
  for (const CLI::Option* option : app.get_options()) {
    const std::string name = option->get_name();
    if (option->count() == 0 || std::ranges::count(idle, name) > 0) continue;
    settings.push_back(fmt::format("{}={}", name.substr(2), fmt::join(option->results(), ",")));
  }
  std::ranges::sort(settings);
  return fmt::format("{}", fmt::join(settings, " "));
}

template <class Options>
void add_batch_limits(CLI::App& app, Options& options) {
  add_run(app, options);
  app.get_option("--time-limit")->description("Wall seconds for each file, reading included");
  app.get_option("--memory-limit")
      ->description("Shared equally by the jobs; default: half of what is allowed");
  app.get_option("--threads")->description("For each job; default: the cores over the jobs");
}

inline CLI::App* add_batch(CLI::App& program, BatchCommand& command, bool bounds) {
  CLI::App& app = *program.add_subcommand("batch", "Solve or bound many instances, a file each");
  app.footer(batch_footer);
  add_input(app, command);
  app.get_option("FILE")->description("Files, or folders of them");
  add_choice(app, "--command", command.bounds, batch_command_names, "What to run on each file");
  add_value(app, "--output,-o", command.output, std::identity(),
            "Add the rows to this file, and skip the instances that it has")
      ->type_name("OUT");
  app.add_flag("--json", command.json, "JSON Lines instead of CSV; implied by OUT.jsonl");
  add_value(app, "--jobs", command.jobs, count_in(1, max_threads),
            "Files at a time; default: as many as the cores allow");
  if (bounds) {
    add_batch_limits(app, command.bounding);
    add_bound_method(app, command.bounding);
  } else {
    add_batch_limits(app, command.solving);
    add_solve_method(app, command.solving);
  }
  return app.callback([&app, &command] {
    if (command.bounds) {
      settle_method(app, command.bounding);
    } else {
      settle_method(app, command.reading.problem, command.solving);
    }
    if (std::ranges::count(command.files, "-") > 0) {
      throw CLI::ValidationError("FILE", "batch takes files and folders, not standard input");
    }
    if (command.output && extension_of(*command.output) == ".jsonl") command.json = true;
    if (command.solving.all && !command.json) {
      throw CLI::ValidationError("--all", "needs --json, as CSV has no place for the solutions");
    }
    command.settings = settings_of(app);
  });
}

}  // namespace lcsdd::internal
