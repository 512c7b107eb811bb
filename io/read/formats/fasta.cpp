// Records of a name and a wrapped sequence: FASTA, PIR and FASTQ, and such sequences without names.
#include <lcsdd/io/read/formats/readers.hpp>
#include <lcsdd/io/read/formats/residues.hpp>
#include <lcsdd/io/read/text.hpp>

#include <fmt/format.h>
#include <functional>

namespace lcsdd::internal {

namespace {

/// The records in which HH-suite annotates the columns of an A3M alignment.
bool is_annotation(std::string_view name) {
  return is_one_of(take_word(name),
                   {"ss_pred", "ss_conf", "ss_dssp", "sa_dssp", "aa_pred", "aa_dssp"});
}

}  // namespace

void read_fasta(const Text& text, InstanceBuilder& builder) {
  Lines lines = text.lines().find(is_fasta_header);
  if (!lines) text.fail(0, "no line starts with '>', so there is no FASTA record");
  std::string residues;
  bool has_sequence = false;
  while (lines) {
    const Line header = *lines;
    const std::string_view name = name_in(text, header);
    if (is_annotation(name)) {
      text.warn(header.number, "records such as 'ss_pred' annotate an alignment, and are left out");
      lines = lines.next().find(is_fasta_header);
      continue;
    }
    residues.clear();
    take_residues(text, ++lines, residues, is_fasta_header);
    builder.add({.name = name, .line = header.number, .text = residues});
    has_sequence = true;
  }
  if (!has_sequence) text.fail(0, "the file has only annotations; is it cut off?");
}

void read_wrapped(const Text& text, InstanceBuilder& builder) {
  std::string residues;
  Lines lines = text.lines();
  if (!lines.skip_comments()) text.fail(0, "the file has only comments");
  do {
    const std::size_t first = lines->number;
    residues.clear();
    for (std::size_t next = first; lines && lines->number == next; ++lines, ++next) {
      append_residues(text, *lines, lines->text, residues);
    }
    builder.add({.line = first, .text = residues});
  } while (lines.skip_comments());
}

namespace {

// PIR: a line such as ">P1;name", a line of description that may be blank, and a sequence that ends
// in '*'. Remarks such as "C;Species: ..." may follow.

bool is_pir_header(const Line& line) {
  const auto is_code = [](char byte) { return is_capital(byte) || is_digit(byte); };
  return is_fasta_header(line) && line.text.size() > 3 && line.text[3] == ';' &&
         std::ranges::all_of(line.text.substr(1, 2), is_code);
}

bool is_pir_remark(const Line& line) {
  return is_capital(line.text[0]) && line.text.substr(1).starts_with(';');
}

}  // namespace

bool starts_pir(Lines lines) {
  lines = lines.find(std::not_fn(is_pir_remark));
  if (!is_pir_header(*lines)) return false;
  const std::string_view code = lines->text.substr(1, 2);
  if (code == "P1" || code == "DL") return true;
  // A FASTA name may start like one of the rarer codes by chance.
  const auto is_last = [](const Line& line) {
    return is_fasta_header(line) || line.text.ends_with('*');
  };
  const Lines below = lines.next();
  return below.find(is_last)->text.ends_with('*') &&
         (is_one_of(code, {"F1", "D1", "DC", "RL", "RC", "N1", "N3", "XX"}) ||
          !std::ranges::all_of(below->text, is_residue));
}

void read_pir(const Text& text, InstanceBuilder& builder) {
  const auto is_data = [](const Line& line) { return !is_comment(line) && !is_pir_remark(line); };
  const auto ends = [&](const Line& line) { return is_fasta_header(line) || !is_data(line); };
  std::string residues;
  Lines lines = text.lines().find(is_data);
  do {
    const Line header = *lines;
    if (!is_pir_header(header))
      text.fail(header.number, "expected a PIR record, which starts like '>P1;'");
    if (++lines; lines->number == header.number + 1 && !is_fasta_header(*lines)) {
      if (is_molecule(lines->text) || std::ranges::all_of(lines->text, is_capital)) {
        text.warn(lines->number, "this line is left out as a description; --format fasta reads it");
      }
      ++lines;
    }
    residues.clear();
    const std::size_t last = take_residues(text, lines = lines.find(is_data), residues, ends);
    if (!residues.ends_with('*')) {
      text.fail(std::max(last, header.number),
                "a PIR sequence ends in '*'; is the file cut off? For FASTA use --format fasta");
    }
    residues.pop_back();
    builder.add({.name = name_in(text, header).substr(3), .line = header.number, .text = residues});
    lines = lines.find(is_data);
  } while (lines);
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
    qualities += lines->text.size();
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
    const Line header = *lines;
    if (!header.text.starts_with('@')) {
      text.fail(header.number,
                "expected a FASTQ record, which starts with '@'; for one string per line use "
                "--format lines");
    }
    residues.clear();
    take_residues(text, ++lines, residues, [](const Line& line) { return line.text[0] == '+'; });
    if (!lines) text.fail(lines->number, "the file ends before the qualities; is it cut off?");
    skip_qualities(text, lines, residues.size());
    builder.add({.name = name_in(text, header), .line = header.number, .text = residues});
  } while (lines.skip_comments());
}

}  // namespace lcsdd::internal
