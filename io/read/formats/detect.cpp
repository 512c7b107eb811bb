#include <lcsdd/io/read/formats/readers.hpp>

#include <lcsdd/io/read/encoding.hpp>
#include <lcsdd/io/read/formats/residues.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace lcsdd::internal {
namespace {

constexpr auto foreign_texts = std::to_array<Signature>({
    {"#NEXUS", "a NEXUS alignment"},
    {"#MEGA", "a MEGA alignment"},
    {"##maf", "a MAF alignment"},
    {"##fileformat=VCF", "a VCF file"},
    {"PileUp", "an MSF alignment"},
    {"!!AA_MULTIPLE_ALIGNMENT", "an MSF alignment"},
    {"!!NA_MULTIPLE_ALIGNMENT", "an MSF alignment"},
    {"@HD\t", "a SAM alignment"},
    {"@SQ\t", "a SAM alignment"},
    {">P1;", "a PIR alignment"},
    {">DL;", "a PIR alignment"},
    {"LOCUS   ", "a GenBank record"},
    {"ID   ", "an EMBL or UniProt record"},
    {"<!DOCTYPE", "a web page"},
    {"<?xml", "XML"},
});

/// A signature may be a comment itself, or stand below comments and a title.
void refuse_foreign_text(const Text& text) {
  const Lines top = text.lines().skip_comments();
  const Lines below_title = is_fasta_header(*top) ? top : top.next().skip_comments();
  for (const Line& line : {*text.lines(), *top, *below_title}) {
    const auto kind = find_kind(foreign_texts, line.text);
    if (!kind) continue;
    text.fail(line.number, fmt::format("this looks like {}, which is not supported; convert it to "
                                       "FASTA, or for one string per line use --format lines",
                                       *kind));
  }
}

/// The format whose first record starts at `lines`, or `automatic`.
Format format_at(Lines lines) {
  if (starts_stockholm(lines)) return Format::stockholm;
  lines.skip_comments();
  if (is_fasta_header(*lines)) return Format::fasta;
  if (starts_fastq(lines)) return Format::fastq;
  if (starts_clustal(lines)) return Format::clustal;
  if (starts_ct(lines)) return Format::ct;
  if (starts_bpseq(lines)) return Format::bpseq;
  if (starts_constrained(lines)) return Format::constrained;
  if (starts_repetition_free(lines)) return Format::repetition_free;
  if (starts_benchmark(lines)) return Format::benchmark;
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

bool is_named_as_table(std::string_view name) {
  if (name.ends_with(".gz")) name.remove_suffix(3);
  return std::ranges::any_of(std::array{".csv", ".tsv", ".CSV", ".TSV"},
                             [&](const char* ending) { return name.ends_with(ending); });
}

/// The formats that show at the top of the file, which may be below one line of title. To skip more
/// lines would risk losing data.
Format marked_format(Text& text) {
  const Lines top = text.lines().skip_comments();
  const Format format = format_at(text.lines());
  // A table of numbers can look like any header.
  const bool has_numbers = format == Format::benchmark || format == Format::constrained;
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
  if (format == Format::automatic) format = table_format(text, is_named_as_table(text.name()));
  if (format != Format::automatic) return format;

  if (const Lines header = text.lines().find(is_fasta_header)) {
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
  if (text.options().tokens) return Format::tokens;
  warn_of_other_formats(text);
  return Format::lines;
}

/// Skips the title above the first record of a format that the user named.
void skip_to_format(Text& text, Format format) {
  const auto starts = [&](const Lines& lines) {
    const Format found = format_at(lines);
    return found == format || (found == Format::fasta && format == Format::dot_bracket);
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
  refuse_foreign_text(text);
  if (requested == Format::automatic) return detect(text);
  skip_to_format(text, requested);
  return requested;
}

}  // namespace lcsdd::internal
