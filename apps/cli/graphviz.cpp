#include "graphviz.hpp"

#include "interrupts.hpp"

#include <lcsdd/mdd/support/budget.hpp>
#include <lcsdd/mdd/support/machine.hpp>

#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <sstream>
#include <stdexcept>
#include <system_error>
#include <thread>

// POSIX leaves this declaration to the program.
extern char** environ;  // NOLINT(readability-redundant-declaration)

namespace lcsdd::internal {
namespace {

[[noreturn]] void fail(int error, const std::string& what) {
  throw std::system_error(error, std::generic_category(), what);
}

/// Files and not pipes, so that neither process ever waits for the other.
File temporary_file() {
  const char* const folder = std::getenv("TMPDIR");
  const std::string place = folder != nullptr && *folder != '\0' ? folder : "/tmp";
  std::string name = place + "/lcsdd-XXXXXX";
  const int descriptor = mkstemp(name.data());
  File file(descriptor < 0 ? nullptr : fdopen(descriptor, "w+b"));
  if (!file) fail(errno, "cannot make a temporary file for Graphviz in " + place);
  unlink(name.c_str());
  return file;
}

pid_t start_dot(std::FILE* input, std::FILE* output) {
  std::string program = "dot";
  std::string format = "-Tsvg";
  const std::array<char*, 3> arguments{program.data(), format.data(), nullptr};
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, fileno(input), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(output), STDOUT_FILENO);
  pid_t process = 0;
  const int error =
      posix_spawnp(&process, program.c_str(), &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error == ENOENT) {
    throw std::runtime_error(
        "SVG needs Graphviz, and its program 'dot' is not on the PATH; install it (the package "
        "graphviz), or write .html, which needs nothing");
  }
  if (error != 0) fail(error, "cannot run Graphviz's program 'dot'");
  return process;
}

/// @returns its status. If it passes a limit, it is killed.
int wait_for_dot(pid_t process, const Limits& limits) {
  // A small picture is worth being a little late.
  constexpr double grace_seconds = 0.3;
  constexpr std::chrono::milliseconds interval{5};
  const Budget budget(limits);
  const std::size_t memory_bytes = limits.memory_bytes.value_or(default_memory_limit());
  int status = 0;
  for (pid_t ended = 0; (ended = waitpid(process, &status, WNOHANG)) != process;
       std::this_thread::sleep_for(interval)) {
    if (ended < 0) fail(errno, "cannot wait for Graphviz");
    const bool is_late = budget.remaining_seconds() < -grace_seconds;
    if (!is_late && resident_bytes() + resident_bytes(process) <= memory_bytes) continue;
    kill(process, SIGKILL);
    waitpid(process, &status, 0);
    throw std::invalid_argument(fmt::format(
        "Graphviz did not finish within the {0} limit; raise --{0}-limit, or write .dot or .html",
        is_late ? "time" : "memory"));
  }
  return status;
}

/// The process inherits the blocked signals, so that the first Ctrl-C still leaves a picture.
void run_dot(std::FILE* input, std::FILE* output, const Limits& limits) {
  keep_exit_statuses();
  pid_t process = 0;
  const LastAction killing([&] { kill(process, SIGKILL); },
                           [&] { process = start_dot(input, output); });
  const int status = wait_for_dot(process, limits);
  if (status == 0) return;
  throw std::runtime_error(
      WIFEXITED(status)
          ? fmt::format("Graphviz's program 'dot' failed with status {}", WEXITSTATUS(status))
          : fmt::format("Graphviz's program 'dot' was ended by signal {}", WTERMSIG(status)));
}

}  // namespace

void lay_out(const Content& dot_text, std::ostream& out, const Limits& limits) {
  const File input = temporary_file();
  const File output = temporary_file();
  if (const int error = stream_into(input.get(), dot_text)) {
    fail(error, "cannot write a temporary file for Graphviz");
  }
  std::rewind(input.get());
  run_dot(input.get(), output.get(), limits);
  std::rewind(output.get());
  if (const int error = stream_from(output.get(), out))
    fail(error, "cannot read what Graphviz wrote");
}

void check_graphviz() {
  std::ostringstream picture;
  lay_out([](std::ostream& out) { out << "digraph {}\n"; }, picture);
}

}  // namespace lcsdd::internal
