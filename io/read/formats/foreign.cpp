// Recognises the formats that have no reader, so that their lines are not taken for strings.
#include <lcsdd/io/read/formats/readers.hpp>

#include <lcsdd/io/read/encoding.hpp>
#include <lcsdd/io/read/formats/residues.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace lcsdd::internal {
namespace {

constexpr auto foreign_texts = std::to_array<Signature>({
    {"#NEXUS", "a NEXUS alignment"},
    {"#nexus", "a NEXUS alignment"},
    {"#MEGA", "a MEGA alignment"},
    {"#mega", "a MEGA alignment"},
    {"##maf", "a MAF alignment"},
    {"a score=", "a MAF alignment"},
    {"##fileformat=VCF", "a VCF file"},
    {"##gff-version", "a GFF file"},
    {"#FormatVersion Mauve", "an XMFA alignment"},
    {"# Aligned_sequences: ", "an EMBOSS report"},
    {"PileUp", "an MSF alignment"},
    {"!!AA_MULTIPLE_ALIGNMENT", "an MSF alignment"},
    {"!!NA_MULTIPLE_ALIGNMENT", "an MSF alignment"},
    {"@HD\t", "a SAM alignment"},
    {"@SQ\t", "a SAM alignment"},
    {"@RG\t", "a SAM alignment"},
    {"@PG\t", "a SAM alignment"},
    {"H\tVN:Z:", "a GFA graph"},
    {"LOCUS   ", "a GenBank record"},
    {"ID   ", "an EMBL or UniProt record"},
    {"HEADER    ", "a PDB structure"},
    {"ATOM      1 ", "a PDB structure"},
    {"_entry.id ", "an mmCIF structure"},
    {"BEGIN_SEQUENCE ", "a PHD file"},
    {"HMMER3/", "a profile HMM"},
    {"BLASTN 2.", "a BLAST report"},
    {"BLASTP 2.", "a BLAST report"},
    {"<!DOCTYPE", "a web page"},
    {"<!doctype", "a web page"},
    {"<html", "a web page"},
    {"<?xml", "XML"},
});

/// Eleven columns or more, with numbers in the second, fourth and fifth, and bases in the tenth.
bool is_sam_row(std::string_view line) {
  std::array<std::string_view, 11> cells{};
  for (std::string_view& cell : cells) cell = take_word(line);
  return !cells[10].empty() && is_digits(cells[1]) && is_digits(cells[3]) && is_digits(cells[4]) &&
         is_integers(cells[8]) && (cells[9] == "*" || is_nucleotides(cells[9]));
}

/// Brackets alone may be strings, so a quote must follow them. Python's lists count too.
bool starts_json(const Lines& lines) {
  Lines inner = lines;
  for (int depth = 0; depth < 3 && is_one_of(inner->text, {"{", "["}); ++depth) ++inner;
  const std::size_t at = inner->text.find_first_not_of("{[ ");
  if (at == std::string_view::npos || (at == 0 && inner->number == lines->number)) return false;
  const std::string_view rest = inner->text.substr(at);
  return (rest[0] == '"' || rest[0] == '\'') && rest.find(rest[0], 1) != std::string_view::npos;
}

bool starts_markup(const Lines& lines) {
  const auto closes = [](const Line& line) {
    return line.text.find("</") != std::string_view::npos;
  };
  return lines->text.size() > 2 && lines->text[0] == '<' && is_letter(lines->text[1]) &&
         lines->text.ends_with('>') && lines.find(closes);
}

std::optional<std::string_view> foreign_kind(const Lines& lines) {
  const std::string_view line = lines->text;
  if (const auto kind = find_kind(foreign_texts, line)) return kind;
  if (is_fasta_header(*lines)) return std::nullopt;
  if (line.find("MSF: ") != std::string_view::npos && line.ends_with(".."))
    return "an MSF alignment";
  if (line.starts_with('(') && line.ends_with(';') && line.find(',') != std::string_view::npos &&
      line.find(' ') == std::string_view::npos)
    return "a Newick tree";
  return std::nullopt;
}

}  // namespace

void refuse_foreign_format(const Text& text) {
  const auto refuse = [&](const Lines& lines, std::string_view kind) {
    text.fail(lines->number,
              fmt::format("this looks like {}, which is not supported; convert it to "
                          "FASTA, or for one string per line use --format lines",
                          kind));
  };
  const Lines top = text.lines().skip_comments();
  if (top->text.starts_with("version https://git-lfs.")) {
    text.fail(top->number,
              "this is a Git LFS pointer, and not the file itself; fetch that with 'git lfs pull'");
  }
  if (top->text.starts_with(R"({"schema":)")) {
    text.fail(top->number,
              "this looks like a saved diagram or result, and not an instance; a diagram must be a "
              "file whose name ends in .json");
  }
  // A mark may be a comment itself, or stand below comments and a title.
  const std::size_t last = (is_fasta_header(*top) ? top : top.next().skip_comments())->number;
  for (Lines lines = text.lines(); lines && lines->number <= last; ++lines) {
    if (const auto kind = foreign_kind(lines)) refuse(lines, *kind);
  }
  if (asks_for_table(text.options()) || text.options().tokens) return;
  if (is_sam_row(top->text)) refuse(top, "a SAM alignment");
  if (starts_json(top)) refuse(top, top->text.ends_with('}') && top.next() ? "JSON Lines" : "JSON");
  if (starts_markup(top)) refuse(top, "XML or HTML");
}

}  // namespace lcsdd::internal
