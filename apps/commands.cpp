#include "commands.hpp"

#include "console.hpp"
#include "output_file.hpp"
#include "session.hpp"
#include "summary.hpp"

#include <lcsdd/problems/io/load.hpp>
#include <lcsdd/problems/io/names.hpp>
#include <lcsdd/problems/io/result_json.hpp>
#include <lcsdd/problems/io/write.hpp>
#include <lcsdd/problems/page/page.hpp>
#include <lcsdd/problems/verify.hpp>

#include <fmt/core.h>

#include <ostream>
#include <system_error>

namespace lcsdd::internal {
namespace {

template <class Options>
std::string describe(const SearchCommand<Options>& command, const Input& input,
                     const Result& result, bool with_positions = false) {
  const auto method = command.options.method;
  return command.json ? to_json(input.instance, method, result) + "\n"
                      : summarize(input, name_of(method), result, with_positions);
}

std::string as_fasta(const Instance& instance, const Word& solution, const std::string& name) {
  try {
    return to_text({{solution}, {name}, instance.alphabet}, Format::fasta);
  } catch (const std::invalid_argument& error) {
    throw std::invalid_argument(
        fmt::format("--fasta: {}, and the input has others; use --json", error.what()));
  }
}

std::optional<OutputFile> file_if_named(const std::optional<std::string>& name,
                                        const InputCommand& command) {
  if (!name) return std::nullopt;
  return OutputFile(*name, command.files);
}

/// Reports a failure and returns false, so that the result is still printed.
bool save(const std::optional<OutputFile>& file, const Content& content) {
  try {
    if (file) file->write(content);
    return true;
  } catch (const std::system_error& error) {
    report("error", error.what());
    return false;
  }
}

void write_solution(std::ostream& out, const Instance& instance, const Result& result) {
  const Word& solution = result.solution.value();
  out << as_fasta(instance, solution,
                  fmt::format("common_subsequence length={} upper_bound={} strings={}",
                              solution.size(), result.upper_bound, instance.strings.size()));
}

}  // namespace

int run(const BoundCommand& command) {
  const std::optional<OutputFile> page = file_if_named(command.report, command);
  Session session(command);
  const Result result = session.search(command.options, bound);
  const bool saved = save(page, [&](std::ostream& out) {
    write_report_page(out, session.input().instance, result, "bound",
                      name_of(command.options.method));
  });
  write_output(describe(command, session.input(), result));
  return saved ? session.exit_status() : environment_failed;
}

int run(const SolveCommand& command) {
  const std::optional<OutputFile> fasta = file_if_named(command.fasta, command);
  const std::optional<OutputFile> page = file_if_named(command.report, command);
  if (fasta && page && fasta->replaces_same_file_as(*page)) {
    throw std::invalid_argument("--fasta and --report must name different files");
  }
  Session session(command);
  const Instance& instance = session.input().instance;
  // This refuses an alphabet that FASTA cannot hold before any time is spent.
  if (fasta) as_fasta(instance, {}, "");

  const Result result = session.search(command.options, solve);
  for (const std::string& warning : result.warnings) report("warning", warning);
  if (command.options.all && !result.optima) {
    const bool is_optimal = length_of(result.solution) == result.upper_bound;
    report("warning",
           fmt::format("the optimal subsequences were not counted: {}",
                       is_optimal ? "a limit ended the count" : "no optimum was proved"));
  }
  if (fasta && !result.solution) report("warning", "there is no solution to write as FASTA");
  const bool has_fasta = !result.solution || save(fasta, [&](std::ostream& out) {
    write_solution(out, instance, result);
  });
  const bool has_page = save(page, [&](std::ostream& out) {
    write_report_page(out, instance, result, "solve", name_of(command.options.method));
  });
  write_output(describe(command, session.input(), result, command.positions));
  return has_fasta && has_page ? session.exit_status() : environment_failed;
}

int run(const VerifyCommand& command) {
  Session session(command);
  const SavedResult saved = parse_result(load(command.result));
  Fault fault = find_fault(session.input().instance, saved);
  std::optional<Recheck> recheck;
  if (!fault && command.witness) {
    recheck = session.search(command.options, [&](const Instance& instance, const auto& options) {
      return recheck_bound(instance, saved, options);
    });
    fault = recheck->fault;
  }
  write_output(fault ? summarize_fault(*fault) : summarize_check(session.input(), saved, recheck));
  return fault ? fault_found : session.exit_status();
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
