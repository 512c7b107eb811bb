// A file that the program is asked to write.
#pragma once

#include "file_buffer.hpp"

#include <filesystem>
#include <string>
#include <vector>

namespace lcsdd::internal {

/// In lower case, with its dot.
std::string extension_of(const std::string& file);

/// Is checked before a run, so that a mistake costs no time, and is written after it.
class OutputFile {
 public:
  /// @throws std::invalid_argument if `name` is one of `inputs`, or standard output.
  /// @throws std::system_error if it is plain already that it cannot be written.
  OutputFile(std::string name, const std::vector<std::string>& inputs);

  /// Replaces the file by what `content` streams, or leaves it as it was, also if that throws. A
  /// device or pipe is just written to.
  /// @throws std::system_error if writing fails.
  void write(const Content& content) const;

  [[nodiscard]] bool replaces_same_file_as(const OutputFile& other) const {
    return !path_.empty() && path_ == other.path_;
  }

 private:
  [[noreturn]] void fail(int error) const;

  std::string name_;
  std::filesystem::file_status status_;
  /// With links resolved, so that they survive.
  std::filesystem::path path_;
};

}  // namespace lcsdd::internal
