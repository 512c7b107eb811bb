// Reads FASTA and FASTQ.
#include <lcsdd/io/read/formats/readers.hpp>
#include <lcsdd/io/read/formats/residues.hpp>
#include <lcsdd/io/read/text.hpp>

#include <fmt/core.h>

namespace lcsdd::internal {

void read_fasta(const Text& text, InstanceBuilder& builder) {
  Lines lines = text.lines().find(is_fasta_header);
  if (!lines) text.fail(0, "no line starts with '>', so there is no FASTA record");
  std::string residues;
  while (lines) {
    const Line header = lines.take();
    residues.clear();
    for (; lines && !is_fasta_header(*lines); lines.take()) {
      append_residues(text, *lines, lines->text, residues);
    }
    builder.add({.name = name_in(text, header), .line = header.number, .text = residues});
  }
}

namespace {

// FASTQ: a line "@name", the sequence, a line "+", and a quality for each base. Both may be
// wrapped.
//
// A line of qualities may start with any character, so only their number tells where they end.

/// @param lines at the line "+".
void skip_qualities(const Text& text, Lines& lines, std::size_t bases) {
  std::size_t qualities = 0;
  std::size_t last = lines->number;
  for (++lines; lines && qualities < bases; ++lines) {
    qualities += skip_blanks(lines->text).size();
    last = lines->number;
  }
  if (qualities == bases) return;
  text.fail(last, fmt::format("the record has {} bases, but {} qualities{}", bases, qualities,
                              qualities < bases ? "; is the file cut off?" : " up to here"));
}

}  // namespace

bool starts_fastq(Lines lines) {
  if (!lines.take().text.starts_with('@')) return false;
  if (is_nucleotides(lines->text)) return true;
  while (lines && is_letter(lines->text[0])) lines.take();
  return lines->text.starts_with('+');
}

void read_fastq(const Text& text, InstanceBuilder& builder) {
  std::string residues;
  Lines lines = text.lines();
  lines.skip_comments();
  do {
    const Line header = lines.take();
    if (!header.text.starts_with('@')) {
      text.fail(header.number,
                "expected a FASTQ record, which starts with '@'; for one string per line use "
                "--format lines");
    }
    residues.clear();
    for (; lines && !lines->text.starts_with('+'); lines.take()) {
      append_residues(text, *lines, lines->text, residues);
    }
    if (!lines) text.fail(lines->number, "the file ends before the qualities; is it cut off?");
    skip_qualities(text, lines, residues.size());
    builder.add({.name = name_in(text, header), .line = header.number, .text = residues});
  } while (lines.skip_comments());
}

}  // namespace lcsdd::internal
