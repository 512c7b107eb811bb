// Where a batch's rows go: standard output, or a file that a rerun carries on.
#pragma once

#include "../cli/file_buffer.hpp"
#include "batch_rows.hpp"

namespace lcsdd::internal {

class BatchOutput {
 public:
  /// Takes the instances that the file already has out of `files`. The others' rows of errors and
  /// of interrupted runs are removed, as they will be replaced.
  /// @throws InputError, and changes nothing, if the file is of another kind, has other settings or
  /// is in use.
  BatchOutput(const BatchCommand& command, std::vector<std::string>& files);

  /// @throws std::system_error if not all of it is written.
  void append(std::string_view text);

 private:
  /// Returns the file's content.
  std::string open_and_lock();

  std::string name_;
  File file_;
};

}  // namespace lcsdd::internal
