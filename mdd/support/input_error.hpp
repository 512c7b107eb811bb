// The error for input that cannot be read.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace lcsdd {
namespace internal {

/// "file:line", or the file alone for line 0.
inline std::string place(const std::string& file, std::size_t line) {
  return line == 0 ? file : file + ":" + std::to_string(line);
}

}  // namespace internal

/// Its message reads "file:line: cause".
class InputError : public std::runtime_error {
 public:
  /// `line` counts from 1, and is 0 for a fault of the whole file.
  InputError(const std::string& file, std::size_t line, const std::string& cause)
      : std::runtime_error(internal::place(file, line) + ": " + cause) {}
};

}  // namespace lcsdd
