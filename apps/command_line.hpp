// Turns the program's arguments into a command.
#pragma once

#include <lcsdd/problems/bound.hpp>
#include <lcsdd/problems/io/generate.hpp>
#include <lcsdd/problems/io/read.hpp>

#include <string>
#include <variant>
#include <vector>

namespace lcsdd::internal {

struct BoundCommand {
  std::vector<std::string> files{};
  ReadOptions reading{};
  BoundOptions options{};
  bool json = false;
  bool quiet = false;
};

struct GenerateCommand {
  GenerateOptions options{};
  Format format = Format::automatic;
};

/// The help or the version.
struct PrintCommand {
  std::string text{};
};

using Command = std::variant<BoundCommand, GenerateCommand, PrintCommand>;

/// @throws std::invalid_argument on bad usage.
Command parse_command_line(int argc, const char* const* argv);

}  // namespace lcsdd::internal
