#include "console.hpp"

#include <lcsdd/io/read/unicode.hpp>
#include <lcsdd/problems/common/solution.hpp>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <ostream>
#include <system_error>

namespace lcsdd::internal {

void reserve_standard_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

void stream_output(const Content& content) {
  if (const int error = stream_into(stdout, content)) {
    throw std::system_error(error, std::generic_category(), "cannot write to standard output");
  }
}

void write_output(std::string_view text) {
  stream_output([&](std::ostream& out) { out << text; });
}

void write_log(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

bool can_redraw() {
  const char* terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) == 1 && (terminal == nullptr || std::string(terminal) != "dumb");
}

void redraw_line(std::string_view line) {
  winsize size{};
  const bool knows_width = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
  // A line that wraps could not be erased.
  write_log("\r\x1B[K" + printable(line, (knows_width ? size.ws_col : 80) - 1));
}

void report(std::string_view label, std::string_view message) {
  write_log(fmt::format("lcsdd: {}: {}\n", label, printable(message)));
}

std::string printable(std::string_view text, std::size_t most) {
  constexpr Symbol ellipsis = 0x2026;
  CodePoints code_points = decode(text);
  if (code_points.size() > most) {
    code_points.resize(std::max<std::size_t>(most, 1));
    code_points.back() = ellipsis;
  }
  std::string shown;
  for (const Symbol code_point : code_points) {
    append_utf8(is_control(code_point) ? '?' : code_point, shown);
  }
  return shown;
}

std::string readable_bytes(std::size_t bytes) {
  const double mebibytes = static_cast<double>(bytes) / (1024 * 1024);
  return mebibytes < 1024 ? fmt::format("{:.1f} MiB", mebibytes)
                          : fmt::format("{:.2f} GiB", mebibytes / 1024);
}

std::string readable_gap(Value lower_bound, Value upper_bound) {
  if (lower_bound == upper_bound) return "0%";
  const double percent = 100 * gap_of(lower_bound, upper_bound);
  return percent < 0.1 ? "<0.1%" : fmt::format("{:.1f}%", percent);
}

}  // namespace lcsdd::internal
