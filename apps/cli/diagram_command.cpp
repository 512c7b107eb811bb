#include "commands.hpp"

#include "diagram_file.hpp"
#include "diagram_summary.hpp"
#include "input_rows.hpp"
#include "session.hpp"
#include "summary_rows.hpp"

#include <lcsdd/io/diagram/json.hpp>
#include <lcsdd/io/diagram/shrink.hpp>
#include <lcsdd/mdd/support/machine.hpp>

#include <fmt/format.h>

namespace lcsdd::internal {
namespace {

using Clock = std::chrono::steady_clock;

/// @param origin the summary's rows on where the diagram comes from.
void deliver(CompiledDiagram& diagram, const DiagramCommand& command, const DiagramFile& file,
             const std::string& origin, Clock::time_point start) {
  if (command.reduce) reduce(diagram);
  cut(diagram, command.cut);
  file.write(diagram);
  const DiagramStatistics statistics = statistics_of(diagram);
  const double seconds = std::chrono::duration<double>(Clock::now() - start).count();
  const std::size_t peak = peak_resident_bytes();
  write_output(command.json
                   ? statistics_json(diagram, statistics, seconds, peak) + "\n"
                   : origin + summarize(diagram, statistics) +
                         row("Written", printable(command.output)) +
                         row("Used", fmt::format("{:.2f} s, {}", seconds, readable_bytes(peak))));
}

}  // namespace

int run(const DiagramCommand& command) {
  const Clock::time_point start = Clock::now();
  const DiagramFile file(command);
  if (command.is_saved) {
    const Interrupts interrupts;  // So that a signal leaves no draft behind.
    CompiledDiagram saved = read_diagram_within(command.files[0], command.file_limits);
    deliver(saved, command, file,
            row("Instance", describe_instance(saved.instance)) + row("Read as", "a saved diagram"),
            start);
    return 0;
  }
  Session session(command);
  CompiledDiagram compiled = session.search(file.fitted(command.options), diagram);
  deliver(compiled, command, file, input_rows(session.input()), start);
  return session.exit_status();
}

}  // namespace lcsdd::internal
