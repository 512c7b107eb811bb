// Carries out a command, and returns the program's exit status.
#pragma once

#include "command_line.hpp"

namespace lcsdd::internal {

int run(const BoundCommand& command);
int run(const GenerateCommand& command);
int run(const PrintCommand& command);

}  // namespace lcsdd::internal
