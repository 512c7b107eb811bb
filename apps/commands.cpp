#include "commands.hpp"

#include "console.hpp"
#include "interrupts.hpp"
#include "output_file.hpp"
#include "progress.hpp"
#include "summary.hpp"

#include <lcsdd/problems/io/load.hpp>
#include <lcsdd/problems/io/names.hpp>
#include <lcsdd/problems/io/result_json.hpp>
#include <lcsdd/problems/io/write.hpp>
#include <lcsdd/problems/verify.hpp>

#include <fmt/core.h>

#include <system_error>

namespace lcsdd::internal {
namespace {

/// What the commands that search share: the clock, the signals, the input and the progress.
class Session {
 public:
  explicit Session(const InputCommand& command)
      : quiet_(command.quiet), input_(read_instance(command.files, command.reading)) {
    for (const std::string& warning : input_.warnings) report("warning", warning);
  }

  const Input& input() const { return input_; }

  /// Returns `method(instance, options)`, which a signal stops and whose progress is shown.
  template <class Options, class Method>
  auto search(Options options, Method method) {
    options.limits.start = start_;
    options.limits.stop = interrupts_.defer_first_signal();
    if (quiet_) return method(input_.instance, options);
    Progress progress(start_, options.limits.seconds);
    options.on_progress = [&](const Improvement& improvement) { progress.improve(improvement); };
    return method(input_.instance, options);
  }

  int exit_status() const { return interrupts_.exit_status().value_or(0); }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  Interrupts interrupts_;
  bool quiet_;
  Input input_;
};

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

/// Reports a failure and returns false, so that the result is still printed.
bool save_solution(const OutputFile& file, const Instance& instance, const Result& result) {
  const Word& solution = result.solution.value();
  const std::string name =
      fmt::format("common_subsequence length={} upper_bound={} strings={}", solution.size(),
                  result.upper_bound, instance.strings.size());
  try {
    file.write(as_fasta(instance, solution, name));
    return true;
  } catch (const std::system_error& error) {
    report("error", error.what());
    return false;
  }
}

}  // namespace

int run(const BoundCommand& command) {
  Session session(command);
  write_output(describe(command, session.input(), session.search(command.options, bound)));
  return session.exit_status();
}

int run(const SolveCommand& command) {
  std::optional<OutputFile> fasta;
  if (command.fasta) fasta.emplace(*command.fasta, command.files);
  Session session(command);
  const Instance& instance = session.input().instance;
  // This refuses an alphabet that FASTA cannot hold before any time is spent.
  if (fasta) as_fasta(instance, {}, "");

  const Result result = session.search(command.options, solve);
  const bool saved = !fasta || save_solution(*fasta, instance, result);
  write_output(describe(command, session.input(), result, command.positions));
  return saved ? session.exit_status() : environment_failed;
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
