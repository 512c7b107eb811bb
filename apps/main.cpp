// The program lcsdd.
#include "cli/commands.hpp"
#include "cli/interrupts.hpp"

int main(int argc, char** argv) {
  using namespace lcsdd::internal;
  const int status = run_program([&] {
    return std::visit([](const auto& command) { return run(command); },
                      parse_command_line(argc, argv));
  });
  end_if_interrupted(status);
  return status;
}
