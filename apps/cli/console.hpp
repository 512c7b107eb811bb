// All that the program writes goes through here.
#pragma once

#include "file_buffer.hpp"

#include <lcsdd/mdd/support/types.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace lcsdd::internal {

/// If a standard stream is closed, the next file to be opened would take its place. This prevents
/// that, and reading or writing the stream still fails.
void reserve_standard_streams();

/// Writes to standard output.
/// @throws std::system_error if not all of it arrives.
void stream_output(const Content& content);
void write_output(std::string_view text);

/// Writes to standard error. A failure is ignored, as it must not cost the result.
void write_log(std::string_view text);

/// Whether standard error is a terminal on which `redraw_line` can replace the present line.
bool can_redraw();
void redraw_line(std::string_view line);

/// Writes the line "lcsdd: <label>: <message>" to standard error.
void report(std::string_view label, std::string_view message);

/// `text` as valid UTF-8 with '?' for each control character, cut to `most` characters.
std::string printable(std::string_view text, std::size_t most = std::string::npos);

/// A size such as "12.3 MiB".
std::string readable_bytes(std::size_t bytes);

/// The gap as a share such as "12.3%", which is "0%" only if the bounds meet.
std::string readable_gap(Value lower_bound, Value upper_bound);

}  // namespace lcsdd::internal
