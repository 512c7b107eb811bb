#include <lcsdd/io/read/formats/residues.hpp>

#include <lcsdd/io/read/tokenizer.hpp>
#include <lcsdd/io/read/words.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace lcsdd::internal {

void append_residues(const Text& text, const Line& line, std::string_view part,
                     std::string& residues) {
  const auto is_residue = [](char byte) {
    return is_letter(byte) || byte == '*' || is_gap(static_cast<unsigned char>(byte));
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

}  // namespace lcsdd::internal
