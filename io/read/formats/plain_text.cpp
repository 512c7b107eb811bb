#include <lcsdd/io/read/formats/plain_text.hpp>

#include <lcsdd/io/read/unicode.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace lcsdd::internal {
namespace {

bool is_ascii(std::string_view bytes) {
  return std::ranges::all_of(bytes, [](unsigned char byte) { return byte < 0x80; });
}

void refuse_control_characters(const Text& text, const Line& line) {
  const auto found = std::ranges::find_if(
      line.text, [](unsigned char byte) { return byte < ' ' && byte != '\t'; });
  if (found == line.text.end()) return;
  if (*found == '\x1B') text.fail(line.number, "this has a terminal's escape codes; remove them");
  text.fail(line.number,
            fmt::format("the control character 0x{:02X} suggests a binary file, not text",
                        static_cast<int>(*found)));
}

}  // namespace

bool check_plain_text(const Text& text) {
  bool only_ascii = true;
  bool utf8 = true;
  for (const Line& line : text.lines()) {
    refuse_control_characters(text, line);
    if (!utf8 || is_ascii(line.text)) continue;
    const std::size_t valid = valid_utf8_prefix(line.text);
    only_ascii = only_ascii && is_ascii(line.text.substr(0, valid));
    if (valid == line.text.size()) continue;
    if (!only_ascii) {
      const bool cut_off = line.unfinished && is_partial_character(line.text.substr(valid));
      text.fail(line.number, cut_off ? "the file ends within a UTF-8 character; is it cut off?"
                                     : "the file starts as UTF-8, but this line is not UTF-8; "
                                       "--encoding names another");
    }
    text.warn(line.number,
              "this is not UTF-8, so the file is read as Latin-1; --encoding names another");
    utf8 = false;
  }
  return utf8;
}

}  // namespace lcsdd::internal
