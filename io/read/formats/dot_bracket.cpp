// Dot-bracket: an optional line ">name", the sequence, and its structure. Both may be wrapped.
//
// A structure may hold letters and start a line with '>', so only its length tells where it ends.
#include <lcsdd/io/read/formats/readers.hpp>

#include <lcsdd/io/read/formats/brackets.hpp>
#include <lcsdd/io/read/formats/residues.hpp>
#include <lcsdd/io/read/text.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace lcsdd::internal {
namespace {

/// Folding programs write energies after a structure or a sequence, as in "(-1.20)" or "( -1.20)".
std::string_view without_energy(std::string_view line) {
  std::string_view rest = line;
  const std::string_view marks = take_word(rest);
  return std::ranges::any_of(rest, is_digit) ? marks : line;
}

bool starts_structure(const Line& line) {
  const Line marks{without_energy(line.text)};
  return has_brackets(marks) || marks.text.find('.') != std::string_view::npos;
}

/// RNAfold and RNAsubopt go on with other structures, pairing probabilities and statistics.
void skip_further_structures(const Text& text, Lines& lines, std::size_t length) {
  const auto is_further = [&](const Line& line) {
    return (starts_structure(line) && !is_fasta_header(line) &&
            without_energy(line.text).size() == length &&
            !is_molecule(without_energy(line.text))) ||
           line.text.starts_with("frequency of mfe");
  };
  for (; lines && is_further(*lines); lines.take()) {
    if (text.options().problem != Problem::arc_preserving) continue;
    text.warn(lines->number, "of several structures for one sequence, only the first is read");
  }
}

void take_structure(const Text& text, Lines& lines, std::size_t length, std::string& structure) {
  std::size_t last = lines->number;
  while (lines && structure.size() < length) {
    const std::string_view marks = without_energy(lines->text);
    const bool is_name = is_fasta_header(*lines) && (structure.empty() || !is_structure(marks));
    if (is_name) break;
    last = lines.take().number;
    if (!is_structure(marks)) text.fail(last, "expected dots and brackets, not " + quote(marks));
    text.budget().make_room(structure, marks.size());
    structure += marks;
  }
  if (structure.size() == length) return;
  text.fail(last, fmt::format("the sequence has {} bases, but its structure has {} places{}",
                              length, structure.size(),
                              structure.size() < length && !lines
                                  ? "; is it cut off?"
                                  : "; for one string per line use --format lines"));
}

}  // namespace

bool has_brackets(const Line& line) {
  if (is_fasta_header(line) || is_comment(line)) return false;
  return std::ranges::any_of(opening_brackets, [&](char bracket) {
    return line.text.find(bracket) != std::string_view::npos;
  });
}

bool starts_dot_bracket(Lines lines) {
  if (!is_nucleotides(without_energy(lines->text)) || starts_structure(*lines)) return false;
  while (lines && !starts_structure(*lines) && is_letter(lines->text[0])) lines.take();
  // A line of an alignment has dots too, but among letters.
  const std::string_view marks = without_energy(lines->text);
  return lines && is_structure(marks) &&
         (has_brackets(*lines) || marks.find_first_not_of('.') == std::string_view::npos);
}

void read_dot_bracket(const Text& text, InstanceBuilder& builder) {
  std::string residues;
  std::string structure;
  Lines lines = text.lines();
  if (!lines.skip_comments()) text.fail(0, "the file has only comments");
  while (lines) {
    const std::size_t start = lines->number;
    const bool is_named = is_fasta_header(*lines);
    const std::string_view name = is_named ? name_in(text, *lines) : "";
    if (is_named) ++lines;
    residues.clear();
    structure.clear();
    take_residues(text, lines, residues, [](const Line& line) {
      return is_fasta_header(line) || starts_structure(line) ||
             without_energy(line.text) != line.text;
    });
    if (lines && !is_fasta_header(*lines) && !starts_structure(*lines)) {
      append_residues(text, *lines, without_energy(lines->text), residues);
      lines.take();
    }
    const std::size_t line = lines->number;
    if (residues.empty() && !is_named) text.fail(line, "this structure has no sequence above it");
    if (!residues.empty() && (!lines || is_fasta_header(*lines))) {
      text.fail(start, fmt::format("this sequence has no structure below it{}",
                                   lines ? "" : "; is the file cut off?"));
    }
    take_structure(text, lines, residues.size(), structure);
    skip_further_structures(text, lines, residues.size());
    const auto arcs = [&] { return pair_brackets(text, line, structure); };
    builder.add({.name = name, .line = start, .text = residues, .structure = arcs});
  }
}

}  // namespace lcsdd::internal
