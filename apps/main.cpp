// The program lcsdd: runs one command, and turns a failure into a message and an exit status.
#include "commands.hpp"
#include "console.hpp"

#include <csignal>
#include <new>
#include <stdexcept>

namespace {

using lcsdd::internal::bad_usage_or_input;
using lcsdd::internal::environment_failed;

int fail(int status, const char* message) {
  lcsdd::internal::report("error", message);
  return status;
}

}  // namespace

int main(int argc, char** argv) {
  // A closed pipe or a cap on file size is then a failed write, like a full disk.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    return std::visit([](const auto& command) { return lcsdd::internal::run(command); },
                      lcsdd::internal::parse_command_line(argc, argv));
  } catch (const lcsdd::InputError& error) {
    return fail(bad_usage_or_input, error.what());
  } catch (const std::invalid_argument& error) {
    return fail(bad_usage_or_input, error.what());
  } catch (const std::bad_alloc&) {
    return fail(environment_failed, "out of memory");
  } catch (const std::exception& error) {
    return fail(environment_failed, error.what());
  }
}
