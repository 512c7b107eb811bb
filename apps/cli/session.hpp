// What the commands that search share: the clock, the signals, the input and the progress.
#pragma once

#include "command_line.hpp"
#include "console.hpp"
#include "interrupts.hpp"
#include "progress.hpp"

#include <chrono>

namespace lcsdd::internal {

class Session {
 public:
  template <class Options>
  explicit Session(const SearchCommand<Options>& command)
      : Session(command, command.options.limits) {}

  explicit Session(const VerifyCommand& command) : Session(command, limits_of(command)) {}

  /// Reads the input within `limits`.
  explicit Session(const InputCommand& command, const Limits& limits = {.seconds = std::nullopt})
      : quiet_(command.quiet), input_(read(command, limits)) {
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
    if constexpr (requires { options.on_activity; }) {
      options.on_activity = [&](const Activity& activity) { progress.advance(activity); };
    }
    return method(input_.instance, options);
  }

  int exit_status() const { return interrupts_.exit_status().value_or(0); }

 private:
  /// Only a recheck has a time limit.
  static Limits limits_of(const VerifyCommand& command) {
    Limits limits = command.options.limits;
    if (!command.witness) limits.seconds.reset();
    return limits;
  }

  Input read(const InputCommand& command, const Limits& limits) const {
    ReadOptions options = command.reading;
    options.limits = limits;
    options.limits.start = start_;
    return read_instance(command.files, options);
  }

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  Interrupts interrupts_;
  bool quiet_;
  Input input_;
};

}  // namespace lcsdd::internal
