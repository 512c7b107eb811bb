// Judges whether a file with no marks of a format is one string per line.
#include <lcsdd/io/read/formats/readers.hpp>

#include <lcsdd/io/read/formats/residues.hpp>
#include <lcsdd/io/read/formats/table_layout.hpp>
#include <lcsdd/io/read/text.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <vector>

namespace lcsdd::internal {
namespace {

/// A sign that the lines are not the strings.
struct Doubt {
  std::size_t line;
  std::string cause;
  std::string remedy;
  /// Whether plain strings would hardly show it. Then the file is refused.
  bool is_strong = false;
};

/// The first lines that are no comments, which are enough to tell a file's form.
class Sample {
 public:
  explicit Sample(Lines lines) {
    constexpr std::size_t most = 200;
    for (lines.skip_comments(); lines && lines_.size() < most;) lines_.push_back(lines.take());
  }

  [[nodiscard]] const std::vector<Line>& lines() const { return lines_; }

  template <class Predicate>
  [[nodiscard]] std::size_t count(Predicate holds) const {
    return std::ranges::count_if(lines_, holds, &Line::text);
  }

  template <class Predicate>
  [[nodiscard]] bool all(Predicate holds) const {
    return count(holds) == lines_.size();
  }

  /// Two thirds, which leaves room for a heading and for short sequences.
  template <class Predicate>
  [[nodiscard]] bool most(Predicate holds) const {
    return 3 * count(holds) >= 2 * lines_.size();
  }

 private:
  std::vector<Line> lines_;
};

bool has_any(std::string_view text, std::string_view bytes) {
  return text.find_first_of(bytes) != std::string_view::npos;
}

bool has_only_residues(std::string_view line) {
  return std::ranges::all_of(line, [](char byte) { return is_residue(byte) || is_blank(byte); });
}

/// Unlike `is_molecule`, it gives short and odd ones the benefit of the doubt.
bool may_be_molecule(std::string_view line) {
  const auto is_upper = [](char byte) { return is_residue(byte) && !is_lower(byte); };
  std::string_view rest = line;
  if (line == "NA") return false;
  return is_nucleotides(line) || std::ranges::all_of(line, is_upper) ||
         (is_molecule(take_word(rest)) && has_only_residues(rest));
}

// Wrapped sequences.

/// What the *paragraphs* of a file look like, which are its runs of lines between blank ones.
struct Wrapping {
  std::size_t paragraphs = 0;
  /// Those of full lines and a shorter last one, where that is hardly chance.
  std::size_t wrapped = 0;
  /// Those of several lines, of a width that programs wrap at, whatever the lines' order.
  std::size_t usual = 0;
  /// Those in which a line before the last has another width than the first.
  std::size_t ragged = 0;
};

/// Moves past a paragraph, and counts it.
/// @returns false if it is not made of residues in lines no wider than its first.
bool take_paragraph(Lines& lines, Wrapping& wrapping) {
  const std::size_t first = lines->number;
  const std::size_t width = lines->text.size();
  const bool has_molecule_first = has_molecule(lines->text);
  std::size_t count = 0;
  std::size_t full = 0;
  bool has_tail = false;
  for (; lines && lines->number == first + count; ++lines, ++count) {
    if (lines->text.size() > width || !has_only_residues(lines->text)) return false;
    has_tail = lines->text.size() < width;
    full += has_tail ? 0 : 1;
  }
  ++wrapping.paragraphs;
  if (count == 1 || !has_molecule_first) return count == 1;
  const bool is_usual = width == 60 || width == 70 || width == 80;
  const bool is_ragged = full + (has_tail ? 1 : 0) < count;
  wrapping.wrapped += has_tail && !is_ragged && (is_usual || full > 1) ? 1 : 0;
  wrapping.usual += is_usual && 2 * full >= count ? 1 : 0;
  wrapping.ragged += is_ragged ? 1 : 0;
  return true;
}

Wrapping wrapping_of(const Text& text) {
  Wrapping wrapping;
  for (Lines lines = text.lines().skip_comments(); lines;) {
    if (!take_paragraph(lines, wrapping)) return {};
  }
  return wrapping;
}

/// One wrapped sequence alone would be no instance, so that is more likely a list of strings.
bool is_plainly_wrapped(const Text& text, const Wrapping& wrapping) {
  return wrapping.wrapped > 0 && wrapping.ragged == 0 &&
         (wrapping.paragraphs > 1 || !text.is_only_file());
}

std::optional<Doubt> doubt_wrapping(const Text& text, const Sample& sample) {
  const Wrapping wrapping = wrapping_of(text);
  if (wrapping.usual == 0) return std::nullopt;
  if (wrapping.ragged > 0 || wrapping.paragraphs > 1) {
    return Doubt{0, "this looks like wrapped sequences", "put a line '>name' above each"};
  }
  if (text.is_only_file() && (wrapping.wrapped == 0 || sample.lines().size() == 2))
    return std::nullopt;
  return Doubt{0, "this looks like one wrapped sequence", "use --format wrapped"};
}

// Columns and separators.

std::optional<Doubt> doubt_numbers(const Text& /*text*/, const Sample& sample) {
  const auto is_numbers = [](std::string_view line) {
    return line.find_first_not_of("0123456789+-.,;| \t[]()") == std::string_view::npos &&
           std::ranges::any_of(line, is_digit);
  };
  if (!sample.all(is_numbers)) return std::nullopt;
  if (sample.most([](auto line) { return has_any(line, ",;|"); })) {
    return Doubt{0, "this looks like numbers between commas or other separators",
                 "put blanks in their place and use --format tokens (for a table, use --column)",
                 !sample.all([](auto line) { return has_any(line, "."); })};
  }
  if (!sample.most([](auto line) { return has_any(line, " \t"); })) return std::nullopt;
  return Doubt{0, "this looks like numbers between blanks", "use --format tokens"};
}

/// Names, numbers, quotes or other columns around the molecules.
std::optional<Doubt> doubt_other_text(const Text& /*text*/, const Sample& sample) {
  const auto is_mixed = [](std::string_view line) {
    if (!has_molecule(line)) return false;
    if (!has_only_residues(line)) return true;
    // A molecule may come in groups, of which only the last is short.
    for (std::string_view word = take_word(line); !word.empty(); word = take_word(line)) {
      if (!(word.size() >= 8 || line.empty()) || !may_be_molecule(word)) return true;
    }
    return false;
  };
  if (!sample.most(is_mixed)) return std::nullopt;
  // A sentence may hold an odd word, and a string may end in a mark such as '$' on purpose.
  const auto may_be_meant = [](std::string_view line) {
    const auto blanks = std::ranges::count_if(line, is_blank);
    return (blanks > 2 && 2 * std::ranges::count_if(line, is_lower) > std::ssize(line)) ||
           (blanks == 0 && std::ranges::all_of(line.substr(0, line.size() - 1), is_residue));
  };
  return Doubt{std::ranges::find_if(sample.lines(), is_mixed, &Line::text)->number,
               "the lines hold names, numbers or punctuation beside their sequences",
               "convert the file to FASTA (of columns, --column N picks one)",
               !sample.most(may_be_meant)};
}

std::optional<Doubt> doubt_separators(const Text& /*text*/, const Sample& sample) {
  const std::string_view first = sample.lines()[0].text;
  for (const char separator : std::string_view(",\t;|")) {
    const auto cells = std::ranges::count(first, separator);
    const auto is_alike = [&](auto line) { return std::ranges::count(line, separator) == cells; };
    if (cells > 0 && sample.lines().size() > 1 && sample.all(is_alike)) {
      return Doubt{0, "this looks like a table", "use --column"};
    }
    const auto is_list = [&](std::string_view line) {
      const auto separators = std::ranges::count(line, separator);
      return separators > 1 && separators >= std::ranges::count(line, ' ');
    };
    if (sample.most(is_list)) {
      return Doubt{0, "this looks like items between separators",
                   "put blanks in their place and use --format tokens"};
    }
  }
  const auto is_spaced = [](std::string_view line) {
    const std::size_t width = std::min(line.find(' '), line.size());
    std::size_t words = 0;
    for (; !line.empty(); ++words) {
      const std::string_view word = take_word(line);
      if (word.size() != width && (!line.empty() || word.size() > width)) return false;
    }
    return words > (width == 1 ? 2 : 4);
  };
  if (!sample.all(is_spaced)) return std::nullopt;
  return Doubt{0, "this looks like symbols or groups between blanks",
               "use --format tokens, or --format wrapped for a molecule"};
}

// Lines or parts of lines that belong to no string.

std::optional<Doubt> doubt_odd_lines(const Text& /*text*/, const Sample& sample) {
  const std::vector<Line>& lines = sample.lines();
  const std::size_t others = lines.size() - sample.count(may_be_molecule);
  std::string_view top = lines[0].text;
  const std::string_view word = take_word(top);
  const bool has_heading = is_string_heading(top.empty() ? word : top) ||
                           (lines.size() > 2 && lines[0].text == std::to_string(lines.size() - 1));
  if (lines.size() > 1 && (has_heading || (others == 1 && !may_be_molecule(lines[0].text)))) {
    return Doubt{lines[0].number, "this looks like a title",
                 fmt::format("use --skip-lines {}", lines[0].number)};
  }
  if (others == 0 || 3 * sample.count(is_molecule) < lines.size()) return std::nullopt;
  const Line& odd = *std::ranges::find_if_not(lines, may_be_molecule, &Line::text);
  const bool are_names = odd.number == lines[0].number && others > 1 && 2 * others <= lines.size();
  return Doubt{odd.number, "this line is unlike the sequences around it",
               are_names ? "put '>' before each name" : "remove it", are_names};
}

/// Labels such as "seq1:" and "seq2:", bullets, keys or quotes.
std::optional<Doubt> doubt_prefixes(const Text& /*text*/, const Sample& sample) {
  if (sample.lines().size() < 2) return std::nullopt;
  std::string_view prefix = sample.lines()[0].text;
  for (const Line& line : sample.lines()) {
    prefix = {prefix.begin(), std::ranges::mismatch(prefix, line.text).in1};
  }
  const auto is_numbered = [&](std::string_view line) {
    const std::size_t end = line.find_first_not_of("0123456789", prefix.size());
    return end > prefix.size() && end < line.size() - 1 &&
           has_any(line.substr(end, 1), " \t:=.)") && !is_digit(line[end + 1]);
  };
  const bool is_label = !has_any(prefix, " \t/") && sample.all(is_numbered);
  const auto is_named = [](std::string_view line) {
    const std::size_t end = line.find_first_of(":= ");
    if (end == 0 || end == std::string_view::npos) return false;
    const std::string_view name = line.substr(0, end);
    const std::string_view string = skip_blanks(line.substr(end + 1));
    return !string.empty() && std::ranges::all_of(string, is_letter) &&
           std::ranges::any_of(name, is_lower) &&
           (line[end] != ' ' || std::ranges::all_of(string, is_capital));
  };
  const auto is_quoted = [](std::string_view line) {
    return has_any(line.substr(0, 1), "\"'") && line.find(line[0], 1) >= line.size() - 2 &&
           line.rfind(line[0]) > 0;
  };
  const bool has_bullets = prefix.starts_with("- ") || prefix.starts_with("* ");
  if (!is_label && !has_bullets && !sample.all(is_named) && !sample.all(is_quoted))
    return std::nullopt;
  return Doubt{0, "all lines start with a label, a number or a mark",
               "remove those (of columns, --column N picks one)"};
}

std::optional<Doubt> doubt_extension(const Text& text, const Sample& sample) {
  const std::string extension = text.extension();
  if (!is_one_of(
          extension,
          {".a2m",    ".a3m", ".afa",   ".aln",  ".bed",   ".bpseq", ".cif",   ".clustal", ".clw",
           ".ct",     ".dbn", ".embl",  ".fa",   ".faa",   ".fas",   ".fasta", ".fastq",   ".ffn",
           ".fna",    ".fq",  ".fsa",   ".gb",   ".gbff",  ".gbk",   ".gfa",   ".gff",     ".gff3",
           ".gtf",    ".htm", ".html",  ".json", ".jsonl", ".maf",   ".meg",   ".mfa",     ".msf",
           ".ndjson", ".nex", ".nexus", ".nwk",  ".paf",   ".pdb",   ".phy",   ".phylip",  ".pir",
           ".sam",    ".stk", ".sto",   ".vcf",  ".xml",   ".yaml",  ".yml"})) {
    return std::nullopt;
  }
  return Doubt{0,
               fmt::format("the name ends in {}, but the content shows no format that is supported",
                           extension),
               "name its format with --format", !sample.all(may_be_molecule)};
}

}  // namespace

Format unmarked_format(const Text& text) {
  const Sample sample(text.lines());
  if (sample.lines().empty()) return Format::lines;
  if (is_plainly_wrapped(text, wrapping_of(text))) {
    text.warn(0,
              "the lines are joined, as they look wrapped; use --format wrapped or --format lines");
    return Format::wrapped;
  }
  std::optional<Doubt> first;
  for (const auto find : {doubt_numbers, doubt_other_text, doubt_wrapping, doubt_odd_lines,
                          doubt_separators, doubt_prefixes, doubt_extension}) {
    std::optional<Doubt> doubt = find(text, sample);
    if (doubt && doubt->is_strong) {
      text.fail(doubt->line, fmt::format("{}; {}, or for one string per line use --format lines",
                                         doubt->cause, doubt->remedy));
    }
    if (!first) first = std::move(doubt);
  }
  if (first) {
    text.warn(first->line,
              fmt::format("{}, but each whole line is read as a string; {}, or use --format lines",
                          first->cause, first->remedy));
  }
  return Format::lines;
}

}  // namespace lcsdd::internal
