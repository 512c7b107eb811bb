#include <lcsdd/problems/io/detect.hpp>

#include <lcsdd/problems/io/readers.hpp>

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

bool is_fastq(const std::vector<Line>& lines) {
  return lines[0].text.starts_with('@') &&
         std::ranges::any_of(lines, [](const Line& line) { return line.text.starts_with('+'); });
}

void refuse_foreign_text(const Text& text) {
  const Line& first = text.lines()[0];
  const auto kind = is_fastq(text.lines()) ? "FASTQ" : find_kind(foreign_texts, first.text);
  if (!kind) return;
  text.fail(first.number, fmt::format("this looks like {}, which is not supported; convert it to "
                                      "FASTA, or for one string per line use --format lines",
                                      *kind));
}

bool is_length_and_string(std::string_view line) {
  const auto length = take_number(line);
  return length && !line.empty() && *length == line.size();
}

Format detect(const Text& text) {
  const auto& lines = text.lines();
  if (benchmark_count(lines[0].text)) return Format::benchmark;
  if (const auto header = std::ranges::find_if(lines, is_fasta_header); header != lines.end()) {
    // One line above the first record passes for a title. More would be data that is lost.
    if (fasta_preamble(text).size() <= 1) return Format::fasta;
    text.fail(header->number,
              "a FASTA record starts below other text; use --format fasta to skip that text, or "
              "--format lines for one string per line");
  }
  if (lines.size() > 1 && is_length_and_string(lines[1].text)) {
    text.fail(lines[0].number,
              "lengths and strings follow, but this is not the benchmark header \"strings "
              "alphabet\"; for one string per line use --format lines");
  }
  return Format::lines;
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

Format choose_format(const Text& text, Format requested) {
  if (requested != Format::lines) refuse_foreign_text(text);
  return requested == Format::automatic ? detect(text) : requested;
}

}  // namespace lcsdd::internal
