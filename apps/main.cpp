// The program lcsdd.
#include "cli/commands.hpp"

int main(int argc, char** argv) {
  using namespace lcsdd::internal;
  return run_program([&] {
    return std::visit([](const auto& command) { return run(command); },
                      parse_command_line(argc, argv));
  });
}
