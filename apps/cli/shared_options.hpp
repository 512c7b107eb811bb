// The options that several commands take. Only command_line.cpp compiles this file.
#pragma once

#include "command_line.hpp"
#include "input_options.hpp"
#include "option_kinds.hpp"

#include <functional>

namespace lcsdd::internal {

inline constexpr std::uint64_t max_threads = 1024;

inline void add_seed(CLI::App& app, std::uint64_t& seed) {
  add_value(app, "--seed", seed, count_in(0, UINT64_MAX), "Seed of the random choices")
      ->default_val(seed);
}

inline void add_limits(CLI::App& app, Limits& limits) {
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

template <class Options>
void add_run(CLI::App& app, Options& options) {
  add_limits(app, options.limits);
  const auto work = [&limits = options.limits](std::string_view text) {
    limits.seconds.reset();
    return parse_work(text);
  };
  add_value(app, "--work-limit", options.limits.work, work,
            "Counted steps in place of seconds, so that a run repeats exactly")
      ->type_name("W")
      ->excludes("--time-limit", "--threads");
  add_seed(app, options.seed);
}

template <class Options>
void add_search(CLI::App& app, SearchCommand<Options>& command) {
  add_input(app, command);
  add_run(app, command.options);
  app.add_flag("--json", command.json, "Print the result as one JSON object");
}

inline std::string parse_file_name(const std::string& text) {
  if (text.empty()) throw std::invalid_argument("expected a file's name");
  return text;
}

inline void add_certificate(CLI::App& app, std::string& path) {
  add_value(app, "--certificate", path, parse_file_name,
            "Write a proof of the upper bound, for lcsdd-check")
      ->type_name("FILE");
}

template <class Options>
void add_result_files(CLI::App& app, ResultCommand<Options>& command) {
  add_value(app, "--output,-o", command.output, std::identity(), "Also write the result as JSON")
      ->type_name("FILE");
  add_value(app, "--report", command.report, std::identity(), "Also write the result as a web page")
      ->type_name("FILE.html");
  add_certificate(app, command.options.certificate);
}

template <class Options>
void add_astar_parameters(CLI::App& app, Options& options) {
  add_count_or_none(app, "--open-limit", options.open_limit, "Merge while more nodes are open");
  add_choice(app, "--labeling", options.labeling, labeling_names, "Which nodes may merge");
  add_count(app, "--patience", options.patience, "Failures in a row that coarsen dynamic labels");
  app.add_flag("--complete", options.complete, "Go on until every node is expanded");
}

inline void refuse_idle_patience(const CLI::App& app, Labeling labeling) {
  if (app.count("--patience") > 0 && labeling != Labeling::dynamic) {
    throw CLI::ValidationError("--patience", "applies only with --labeling dynamic");
  }
}

}  // namespace lcsdd::internal
