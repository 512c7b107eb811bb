#include "commands.hpp"

#include "console.hpp"
#include "interrupts.hpp"
#include "progress.hpp"
#include "summary.hpp"

#include <lcsdd/problems/io/result_json.hpp>
#include <lcsdd/problems/io/write.hpp>

namespace lcsdd::internal {
namespace {

Result bound_with_progress(const Instance& instance, BoundOptions options) {
  Progress progress(*options.limits.start, options.limits.seconds);
  options.on_progress = [&](const Improvement& improvement) { progress.improve(improvement); };
  return bound(instance, options);
}

}  // namespace

int run(const BoundCommand& command) {
  BoundOptions options = command.options;
  options.limits.start = std::chrono::steady_clock::now();
  Interrupts interrupts;

  const Input input = read_instance(command.files, command.reading);
  for (const std::string& warning : input.warnings) report("warning", warning);

  options.limits.stop = interrupts.defer_first_signal();
  const Result result =
      command.quiet ? bound(input.instance, options) : bound_with_progress(input.instance, options);
  write_output(command.json ? to_json(input.instance, options.method, result) + "\n"
                            : summarize(input, options.method, result));
  return interrupts.exit_status().value_or(0);
}

int run(const GenerateCommand& command) {
  write_output(to_text(generate(command.options), command.format));
  return 0;
}

int run(const PrintCommand& command) {
  write_output(command.text);
  return 0;
}

}  // namespace lcsdd::internal
