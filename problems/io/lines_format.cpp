// One string per line, in UTF-8 or else Latin-1.
//
// Any text fits this format, so it warns of content that suggests another one.
#include <lcsdd/problems/io/readers.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace lcsdd::internal {
namespace {

bool is_ascii(std::string_view bytes) {
  return std::all_of(bytes.begin(), bytes.end(), [](unsigned char byte) { return byte < 0x80; });
}

/// Whether the file is UTF-8. One that is not must have no UTF-8 before its first fault.
bool check_encoding(const Text& text, Warnings& warnings) {
  bool only_ascii = true;
  for (const Line& line : text.lines()) {
    const std::size_t valid = valid_utf8_prefix(line.text);
    only_ascii = only_ascii && is_ascii(line.text.substr(0, valid));
    if (valid == line.text.size()) continue;
    if (only_ascii) {
      text.warn(line.number, "this is not UTF-8, so the file is read as Latin-1", warnings);
      return false;
    }
    const bool cut_off = text.ends_within(line) && is_partial_character(line.text.substr(valid));
    text.fail(line.number, cut_off ? "the file ends within a UTF-8 character; is it cut off?"
                                   : "the file starts as UTF-8, but this line is not UTF-8");
  }
  return true;
}

bool is_binary(Symbol code_point) { return code_point < ' ' && code_point != '\t'; }

/// Whether `separator` splits every line into the same number of fields, and into more than one.
bool is_table(const std::vector<Line>& lines, char separator) {
  const auto count = [&](const Line& line) { return std::ranges::count(line.text, separator); };
  const auto first = count(lines[0]);
  return first > 0 && lines.size() > 1 &&
         std::ranges::all_of(lines, [&](const Line& line) { return count(line) == first; });
}

bool starts_with_number(Line line) { return take_number(line.text) && !line.text.empty(); }

void warn_of_other_formats(const Text& text, Warnings& warnings) {
  const auto& lines = text.lines();
  if (lines[0].text.starts_with('#')) {
    text.warn(lines[0].number, "this looks like a comment, but is read as a string", warnings);
  }
  if (is_table(lines, ',') || is_table(lines, '\t') || is_table(lines, ';')) {
    text.warn(0, "this looks like a table, but each whole line is read as a string", warnings);
  } else if (std::ranges::all_of(lines, starts_with_number)) {
    text.warn(0, "the lines start with numbers, but each digit and blank is a symbol", warnings);
  }
}

}  // namespace

std::vector<Record> read_lines(const Text& text, Warnings& warnings) {
  const bool utf8 = check_encoding(text, warnings);
  std::vector<Record> records;
  for (const Line& line : text.lines()) {
    CodePoints symbols = utf8 ? decode(line.text) : decode_latin1(line.text);
    if (const auto found = std::ranges::find_if(symbols, is_binary); found != symbols.end()) {
      text.fail(line.number, fmt::format("the control character 0x{:02X} suggests a binary file, "
                                         "not text",
                                         *found));
    }
    records.push_back({text.name_at(line), std::move(symbols), line.number});
  }
  warn_of_other_formats(text, warnings);
  return records;
}

}  // namespace lcsdd::internal
