// FASTA: a line ">name", then the sequence on any number of lines.
//
// Lower case marks masked regions and gaps come from an alignment. Neither changes the molecule,
// so case is folded and gaps are dropped.
#include <lcsdd/problems/io/readers.hpp>

#include <fmt/core.h>

namespace lcsdd::internal {
namespace {

bool is_comment(const Line& line) {
  return line.text.starts_with(';') || line.text.starts_with('#') || line.text.starts_with('!');
}

std::string describe(unsigned char byte) {
  if (byte > ' ' && byte < 0x7F) return fmt::format("'{}'", static_cast<char>(byte));
  return fmt::format("the byte 0x{:02X}", byte);
}

void append_residues(const Text& text, const Line& line, CodePoints& symbols) {
  for (std::size_t column = 0; column < line.text.size(); ++column) {
    const auto byte = static_cast<unsigned char>(line.text[column]);
    if ((byte >= 'A' && byte <= 'Z') || byte == '*') {
      symbols.push_back(byte);
    } else if (byte >= 'a' && byte <= 'z') {
      symbols.push_back(byte - 'a' + 'A');
    } else if (byte != '-' && byte != '.' && byte != ' ' && byte != '\t') {
      text.fail(line.number, fmt::format("{} in column {} cannot be in a FASTA sequence; for one "
                                         "string per line use --format lines",
                                         describe(byte), column + 1));
    }
  }
}

Record start_record(const Text& text, const Line& header) {
  if (text.ends_within(header)) {
    text.fail(header.number, "the file ends within a record's name; is it cut off?");
  }
  const std::string_view name = skip_blanks(header.text.substr(1));
  return {.name = name.empty() ? text.name_at(header) : to_utf8(name), .line = header.number};
}

}  // namespace

std::vector<Line> fasta_preamble(const Text& text) {
  std::vector<Line> preamble;
  for (const Line& line : text.lines()) {
    if (is_fasta_header(line)) break;
    if (!is_comment(line)) preamble.push_back(line);
  }
  return preamble;
}

std::vector<Record> read_fasta(const Text& text, Warnings& warnings) {
  std::vector<Record> records;
  for (const Line& line : text.lines()) {
    if (is_fasta_header(line)) {
      records.push_back(start_record(text, line));
    } else if (!records.empty() && !is_comment(line)) {
      append_residues(text, line, records.back().symbols);
    }
  }
  if (records.empty()) text.fail(0, "no line starts with '>', so there is no FASTA record");
  if (const auto preamble = fasta_preamble(text); !preamble.empty()) {
    text.warn(preamble[0].number, "the text above the first FASTA record is ignored", warnings);
  }
  return records;
}

}  // namespace lcsdd::internal
