// One instance of a batch, and its row as CSV or JSON.
#pragma once

#include "../cli/command_line.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace lcsdd::internal {

struct BatchRow {
  /// With its line end.
  std::string text{};
  /// One line for people.
  std::string summary{};
  bool failed = false;

  /// For the way from one process to another.
  [[nodiscard]] std::string packed() const;
  static BatchRow unpacked(std::string_view bytes);
};

/// Reads and runs the file. A failure is a row too.
BatchRow run_batch_file(const BatchCommand& command, const std::string& file, Limits limits);

BatchRow failed_row(const BatchCommand& command, const std::string& file, const std::string& cause);

/// What comes before the rows.
std::string batch_heading(const BatchCommand& command);

struct SavedRow {
  std::string_view text;
  std::string file;
  std::string settings;
  /// Whether neither an error nor a signal ended its run.
  bool is_done = false;
};

/// The whole rows of an earlier output. One that a kill cut short is left out.
/// @throws InputError if the text is something else.
std::vector<SavedRow> parse_rows(const BatchCommand& command, std::string_view text);

}  // namespace lcsdd::internal
