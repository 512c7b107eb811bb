#include "graphviz.hpp"

#include "interrupts.hpp"

#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <sstream>
#include <stdexcept>
#include <system_error>

namespace lcsdd::internal {
namespace {

[[noreturn]] void fail(int error, const char* what) {
  throw std::system_error(error, std::generic_category(), what);
}

/// Files and not pipes, so that neither process ever waits for the other.
File temporary_file() {
  File file(std::tmpfile());
  if (!file) fail(errno, "cannot make a temporary file for Graphviz");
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

/// The process inherits the blocked signals, so that the first Ctrl-C still leaves a picture.
void run_dot(std::FILE* input, std::FILE* output) {
  keep_exit_statuses();
  pid_t process = 0;
  const LastAction killing([&] { kill(process, SIGKILL); },
                           [&] { process = start_dot(input, output); });
  int status = 0;
  if (waitpid(process, &status, 0) < 0) fail(errno, "cannot wait for Graphviz");
  if (status == 0) return;
  throw std::runtime_error(
      WIFEXITED(status)
          ? fmt::format("Graphviz's program 'dot' failed with status {}", WEXITSTATUS(status))
          : fmt::format("Graphviz's program 'dot' was ended by signal {}", WTERMSIG(status)));
}

}  // namespace

void lay_out(const Content& dot_text, std::ostream& out) {
  const File input = temporary_file();
  const File output = temporary_file();
  if (const int error = stream_into(input.get(), dot_text)) {
    fail(error, "cannot write a temporary file for Graphviz");
  }
  std::rewind(input.get());
  run_dot(input.get(), output.get());
  std::rewind(output.get());
  std::array<char, 1 << 16> block{};
  while (const std::size_t size = std::fread(block.data(), 1, block.size(), output.get())) {
    out.write(block.data(), static_cast<std::streamsize>(size));
  }
  if (std::ferror(output.get()) != 0) fail(errno, "cannot read what Graphviz wrote");
}

void check_graphviz() {
  std::ostringstream picture;
  lay_out([](std::ostream& out) { out << "digraph {}\n"; }, picture);
}

}  // namespace lcsdd::internal
