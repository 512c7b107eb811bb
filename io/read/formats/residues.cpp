#include <lcsdd/io/read/formats/residues.hpp>

#include <lcsdd/io/read/text.hpp>
#include <lcsdd/io/read/tokenizer.hpp>
#include <lcsdd/io/read/unicode.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace lcsdd::internal {

void append_residues(const Text& text, const Line& line, std::string_view part,
                     std::string& residues) {
  const auto is_residue = [](char byte) {
    return is_letter(byte) || byte == '*' || byte == '?' ||
           is_gap(static_cast<unsigned char>(byte));
  };
  text.budget().make_room(residues, part.size());
  while (!part.empty()) {
    const std::size_t size = std::ranges::find_if_not(part, is_residue) - part.begin();
    if (size < part.size() && !is_blank(part[size])) {
      text.fail(line.number,
                fmt::format("{} in column {} cannot be in a sequence; for one string per line use "
                            "--format lines",
                            describe_byte(part[size]), &part[size] - line.text.data() + 1));
    }
    residues += part.substr(0, size);
    part = skip_blanks(part.substr(size));
  }
}

bool is_nucleotides(std::string_view text) {
  constexpr std::size_t sample = 4096;
  std::size_t letters = 0;
  std::size_t bases = 0;
  for (const char byte : text.substr(0, sample)) {
    if (is_gap(static_cast<unsigned char>(byte))) continue;
    if (!is_letter(byte)) return false;
    ++letters;
    if (std::string_view("ACGTUNacgtun").find(byte) != std::string_view::npos) ++bases;
  }
  return letters > 0 && 10 * bases >= 9 * letters;
}

std::string_view name_in(const Text& text, const Line& header) {
  if (header.unfinished) {
    text.fail(header.number, "the file ends within a record's name; is it cut off?");
  }
  return skip_blanks(header.text.substr(1));
}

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
