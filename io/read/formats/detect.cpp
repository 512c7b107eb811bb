#include <lcsdd/io/read/formats/readers.hpp>

#include <lcsdd/io/read/formats/residues.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace lcsdd::internal {
namespace {

/// Plain text may be indented and start with '>' too, but does not go on like a sequence.
bool starts_fasta(const Lines& lines) {
  return is_fasta_header(*lines) &&
         (lines->indent == 0 || has_molecule(lines.next()->text) ||
          (lines.next() && std::ranges::all_of(lines.next()->text, is_residue)));
}

/// The format whose first record starts at `lines`, or `automatic`.
Format format_at(Lines lines) {
  if (starts_stockholm(lines)) return Format::stockholm;
  lines.skip_comments();
  if (starts_pir(lines)) return Format::pir;
  if (starts_fasta(lines)) return Format::fasta;
  if (starts_fastq(lines)) return Format::fastq;
  if (starts_clustal(lines)) return Format::clustal;
  if (starts_ct(lines)) return Format::ct;
  if (starts_bpseq(lines)) return Format::bpseq;
  if (starts_constrained(lines)) return Format::constrained;
  if (starts_patterns(lines)) return Format::patterns;
  if (starts_restricted(lines)) return Format::restricted;
  if (starts_repetition_free(lines)) return Format::repetition_free;
  if (starts_benchmark(lines)) return Format::benchmark;
  if (starts_phylip(lines)) return Format::phylip;
  return starts_dot_bracket(lines) ? Format::dot_bracket : Format::automatic;
}

/// Dot-bracket and FASTA differ only by the structures. One with no pair looks like a line of gaps.
Format format_of_named_records(const Text& text) {
  const auto has_dots = [](const Line& line) { return line.text.starts_with('.'); };
  const bool has_structures =
      text.lines().find(has_brackets) ||
      (text.options().problem == Problem::arc_preserving && text.lines().find(has_dots));
  return has_structures ? Format::dot_bracket : Format::fasta;
}

/// The formats that show at the top of the file, which may be below one line of title. To skip more
/// lines would risk losing data.
Format marked_format(Text& text) {
  const Lines top = text.lines().skip_comments();
  const Format format = format_at(text.lines());
  // A table of numbers can look like any header.
  const bool has_numbers =
      format == Format::benchmark || format == Format::constrained || format == Format::phylip;
  if (format != Format::automatic && !(has_numbers && asks_for_table(text.options())))
    return format;
  if (asks_for_table(text.options())) return table_format(text, true);
  if (!top) return Format::automatic;
  // This one is malformed, and its reader says how.
  if (is_benchmark_header(top->text)) return Format::benchmark;
  if (is_lines_of_integers(text.lines())) return Format::tokens;

  Format below = format_at(top.next());
  if (below == Format::automatic && top.next().next() && is_lines_of_integers(top.next())) {
    // Its first line may be a header that is malformed.
    below = is_benchmark_header(top.next()->text) ? Format::benchmark : Format::tokens;
  }
  if (below != Format::automatic) text.skip_title(top->number, top.next());
  return below;
}

/// Whether the file is the rows of an alignment, under a title that is not known or under none.
/// @param is_table whether it also passes for a table, which it is unless blank lines make blocks.
bool adopt_as_clustal(Text& text, bool is_table) {
  const Lines top = text.lines().skip_comments();
  const bool has_title = !starts_clustal_rows(text.lines());
  // A first line with a molecule is a row of another width.
  const bool is_row = top.next()->number == top->number + 1 && has_molecule(top->text);
  if (has_title && (is_row || !starts_clustal_rows(top.next()))) return false;
  Lines last = has_title ? top.next() : top;
  while (last.next()->number == last->number + 1) ++last;
  if (is_table && !last.next()) return false;
  if (has_title) text.skip_title(top->number, top.next());
  text.warn(0,
            "each line is read as a name and a part of an aligned sequence; --format clustal "
            "confirms that");
  return true;
}

/// The start of a format among the first lines, below a title that is too long to be skipped.
std::optional<std::size_t> buried_record(Lines lines) {
  constexpr int longest_title = 20;
  for (int passed = 0; lines && passed < longest_title; ++passed, ++lines) {
    // From a line of bases, the test for dot-bracket would walk through all the others again.
    if (!is_nucleotides(lines->text) && format_at(lines) != Format::automatic) return lines->number;
  }
  return std::nullopt;
}

Format detect(Text& text) {
  Format format = marked_format(text);
  if (format == Format::fasta) return format_of_named_records(text);
  if (format != Format::automatic) return format;
  const bool is_named_as_table = is_one_of(text.extension(), {".csv", ".tsv"});
  format = table_format(text, is_named_as_table);
  if (!is_named_as_table && !text.options().tokens &&
      adopt_as_clustal(text, format != Format::automatic))
    return Format::clustal;
  if (format != Format::automatic) return format;

  Lines header = text.lines();
  while (header && !starts_fasta(header)) ++header;
  if (header) {
    text.fail(header->number,
              "a FASTA record starts below other text; use --format fasta to skip that text, or "
              "--format lines for one string per line");
  }
  if (is_length_and_string(text.lines().next()->text)) {
    text.fail(text.lines()->number,
              "lengths and strings follow, but this is not the benchmark header \"strings "
              "alphabet\"; for one string per line use --format lines");
  }
  if (const auto buried = buried_record(text.lines())) {
    text.fail(*buried,
              fmt::format("a record of another format starts below other text; use --skip-lines {} "
                          "to skip that text, or --format lines for one string per line",
                          *buried - 1));
  }
  return text.options().tokens ? Format::tokens : unmarked_format(text);
}

/// Skips the title above the first record of a format that the user named.
void skip_to_format(Text& text, Format format) {
  const auto starts = [&](const Lines& lines) {
    const Format found = format_at(lines);
    const bool has_names = found == Format::fasta || found == Format::pir;
    return found == format || (format == Format::clustal && starts_clustal_rows(lines)) ||
           (has_names && (format == Format::fasta || format == Format::dot_bracket));
  };
  const Lines top = text.lines().skip_comments();
  if (!top || starts(text.lines())) return;
  const Lines first = format == Format::fasta ? top.find(is_fasta_header) : top.next();
  if (starts(first)) text.skip_title(top->number, first);
}

}  // namespace

Format choose_format(Text& text) {
  const Format requested = text.options().format;
  if (requested == Format::lines || requested == Format::tokens || requested == Format::csv ||
      requested == Format::tsv) {
    return requested;
  }
  refuse_foreign_format(text);
  if (requested == Format::automatic) return detect(text);
  skip_to_format(text, requested);
  return requested;
}

}  // namespace lcsdd::internal
