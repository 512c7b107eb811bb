#include <lcsdd/problems/io/detect.hpp>

#include <lcsdd/problems/io/readers.hpp>
#include <lcsdd/problems/io/warnings.hpp>
#include <lcsdd/problems/io/words.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <span>

namespace lcsdd::internal {
namespace {

struct Signature {
  std::string_view prefix;
  std::string_view kind;
};

constexpr auto archives = std::to_array<Signature>({
    {"\x1F\x8B", "gzip"},
    {"BZh91AY", "bzip2"},
    {"\xFD\x37zXZ", "xz"},
    {"\x28\xB5\x2F\xFD", "zstd"},
    {"PK\x03\x04", "zip"},
});

constexpr auto foreign_texts = std::to_array<Signature>({
    {"CLUSTAL", "a Clustal alignment"},
    {"MUSCLE (", "a Clustal alignment"},
    {"# STOCKHOLM", "a Stockholm alignment"},
    {"#NEXUS", "a NEXUS alignment"},
    {"#MEGA", "a MEGA alignment"},
    {"##maf", "a MAF alignment"},
    {"PileUp", "an MSF alignment"},
    {"!!AA_MULTIPLE_ALIGNMENT", "an MSF alignment"},
    {"!!NA_MULTIPLE_ALIGNMENT", "an MSF alignment"},
    {"@HD\t", "a SAM alignment"},
    {"@SQ\t", "a SAM alignment"},
    {">P1;", "a PIR alignment"},
    {">DL;", "a PIR alignment"},
    {"LOCUS   ", "a GenBank record"},
    {"ID   ", "an EMBL or UniProt record"},
});

std::optional<std::string_view> find_kind(std::span<const Signature> signatures,
                                          std::string_view start) {
  for (const Signature& signature : signatures) {
    if (start.starts_with(signature.prefix)) return signature.kind;
  }
  return std::nullopt;
}

/// By its byte-order mark, or by the NUL in each of its first two characters.
bool is_utf16(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) return true;
  if (bytes.size() < 4) return false;
  const auto nul = [&](std::size_t at) { return bytes[at] == '\0'; };
  return nul(0) == nul(2) && nul(1) == nul(3) && nul(0) != nul(1);
}

bool is_fastq(Lines lines) {
  return lines->text.starts_with('@') &&
         lines.find([](const Line& line) { return line.text.starts_with('+'); });
}

void refuse_foreign_text(const Text& text) {
  const Line first = *text.lines();
  const auto kind = is_fastq(text.lines()) ? "FASTQ" : find_kind(foreign_texts, first.text);
  if (!kind) return;
  text.fail(first.number, fmt::format("this looks like {}, which is not supported; convert it to "
                                      "FASTA, or for one string per line use --format lines",
                                      *kind));
}

/// The format whose first record starts at `lines`, or `automatic`.
Format format_at(Lines lines) {
  lines.skip_comments();
  if (starts_ct(lines)) return Format::ct;
  if (starts_bpseq(lines)) return Format::bpseq;
  if (starts_constrained(lines)) return Format::constrained;
  if (starts_repetition_free(lines)) return Format::repetition_free;
  if (starts_benchmark(lines)) return Format::benchmark;
  if (is_fasta_header(*lines)) return Format::fasta;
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

bool is_lines_of_integers(const Lines& lines) {
  const auto has_two_words = [](Line line) {
    return !take_word(line.text).empty() && !line.text.empty();
  };
  return !lines.find([](const Line& line) { return !is_integers(line.text); }) &&
         lines.find(has_two_words);
}

Format detect(Text& text) {
  Lines top = text.lines();
  top.skip_comments();
  Format format = format_at(top);
  if (format == Format::automatic && is_benchmark_header(top->text)) return Format::benchmark;
  if (format == Format::automatic && is_lines_of_integers(text.lines())) return Format::tokens;
  if (format == Format::automatic && top) {
    // One line above the first record passes for a title. More would be data that is lost.
    format = format_at(top.next());
    if (format != Format::automatic) text.skip_title(top->number, top.next());
  }
  if (format == Format::fasta) return format_of_named_records(text);
  if (format != Format::automatic) return format;

  if (const Lines header = top.find(is_fasta_header)) {
    text.fail(header->number,
              "a FASTA record starts below other text; use --format fasta to skip that text, or "
              "--format lines for one string per line");
  }
  if (is_length_and_string(text.lines().next()->text)) {
    text.fail(text.lines()->number,
              "lengths and strings follow, but this is not the benchmark header \"strings "
              "alphabet\"; for one string per line use --format lines");
  }
  warn_of_other_formats(text);
  return Format::lines;
}

/// Skips what stands above the first record of a format that the user named.
void skip_to_format(Text& text, Format format) {
  Lines top = text.lines();
  if (!top.skip_comments() || format_at(top) == format) return;
  const bool has_names = format == Format::fasta || format == Format::dot_bracket;
  const Lines first = format == Format::fasta ? top.find(is_fasta_header) : top.next();
  if (has_names && is_fasta_header(*top)) return;
  if (format_at(first) == format || (has_names && is_fasta_header(*first))) {
    text.skip_title(top->number, first);
  }
}

}  // namespace

void require_text(const Source& source) {
  const std::string_view bytes = source.bytes;
  if (const auto kind = find_kind(archives, bytes)) {
    throw InputError(source.name, 0,
                     fmt::format("the file is compressed with {}; unpack it first", *kind));
  }
  if (is_utf16(bytes)) throw InputError(source.name, 0, "the file is UTF-16; save it as UTF-8");
  if (const std::size_t nul = bytes.find('\0'); nul != std::string_view::npos) {
    const std::size_t line = std::ranges::count(bytes.substr(0, nul), '\n') + 1;
    throw InputError(source.name, line, "a NUL byte suggests a binary file, not text");
  }
}

Format choose_format(Text& text) {
  const Format requested = text.options().format;
  if (requested == Format::lines || requested == Format::tokens) return requested;
  refuse_foreign_text(text);
  if (requested == Format::automatic) return detect(text);
  skip_to_format(text, requested);
  return requested;
}

}  // namespace lcsdd::internal
