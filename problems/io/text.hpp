// A file as numbered lines, which is what every reader works on.
#pragma once

#include <lcsdd/problems/io/read.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcsdd::internal {

using Warnings = std::vector<std::string>;

inline constexpr std::string_view blanks = " \t";

struct Line {
  /// Never empty, and without trailing blanks.
  std::string_view text{};
  /// Counts from 1, blank lines included.
  std::size_t number = 0;
};

/// Lines may end in LF, CRLF or CR. Blank lines and byte-order marks are dropped.
class Text {
 public:
  /// @throws InputError if no line is left.
  explicit Text(Source source);
  Text(const Text&) = delete;
  Text& operator=(const Text&) = delete;

  const std::vector<Line>& lines() const { return lines_; }

  /// Whether the file stops within `line`, before a line end.
  bool ends_within(const Line& line) const;

  /// A name for a string that has none: the file's name without its folder, and the line.
  std::string name_at(const Line& line) const;

  [[noreturn]] void fail(std::size_t line, const std::string& cause) const;
  void warn(std::size_t line, const std::string& cause, Warnings& warnings) const;

 private:
  Source source_;
  std::vector<Line> lines_;
};

std::string_view skip_blanks(std::string_view text);

/// Removes the first word and the blanks around it from `text`, if that word is a whole number.
std::optional<std::size_t> take_number(std::string_view& text);

}  // namespace lcsdd::internal
