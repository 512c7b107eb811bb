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
  return is_nucleotides(line) || std::ranges::all_of(line, is_upper) ||
         (is_molecule(take_word(rest)) && has_only_residues(rest));
}

// Wrapped sequences.

struct Wrapping {
  /// The runs of lines between blank ones, and those among them of several lines.
  std::size_t paragraphs = 0;
  std::size_t wrapped = 0;
  /// The lines that are shorter than the others, and those of them that end no paragraph.
  std::size_t tails = 0;
  std::size_t inner_tails = 0;
};

/// Empty unless all lines are molecules of one width, but for shorter ones that follow a full one.
std::optional<Wrapping> wrapping_of(const Lines& lines) {
  constexpr std::size_t narrowest = 20;
  constexpr std::size_t widest = 200;
  const std::size_t width = lines->text.size();
  const bool is_usual = width % 10 == 0 || width == 64 || width == 72 || width == 75 || width == 76;
  if (!is_usual || width < narrowest || width > widest || !is_molecule(lines->text))
    return std::nullopt;
  Wrapping wrapping;
  Line above{};
  std::size_t first = 0;
  for (const Line& line : lines) {
    const bool goes_on = wrapping.paragraphs > 0 && line.number == above.number + 1;
    const bool is_tail = line.text.size() < width;
    const bool follows_tail = goes_on && above.text.size() < width;
    if (line.text.size() > width || (is_tail && follows_tail) || !has_only_residues(line.text))
      return std::nullopt;
    if (!goes_on) first = line.number;
    wrapping.paragraphs += goes_on ? 0 : 1;
    wrapping.wrapped += line.number == first + 1 ? 1 : 0;
    wrapping.tails += is_tail && goes_on ? 1 : 0;
    wrapping.inner_tails += follows_tail ? 1 : 0;
    above = line;
  }
  return wrapping.wrapped > 0 ? std::optional(wrapping) : std::nullopt;
}

/// One wrapped sequence alone would be no instance, so that is more likely a list of strings.
bool is_plainly_wrapped(const Text& text, const Wrapping& wrapping) {
  return wrapping.tails > 0 && wrapping.inner_tails == 0 &&
         (wrapping.paragraphs > 1 || !text.is_only_file());
}

std::optional<Doubt> doubt_wrapping(const Text& text, const Sample& sample) {
  const auto wrapping = wrapping_of(text.lines().skip_comments());
  if (!wrapping) return std::nullopt;
  if (wrapping->inner_tails > 0) {
    return Doubt{0, "this looks like wrapped sequences", "put a line '>name' above each"};
  }
  if (wrapping->paragraphs > 1)
    return Doubt{0, "this looks like wrapped sequences", "use --format wrapped"};
  if (text.is_only_file() && (wrapping->tails == 0 || sample.lines().size() == 2))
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
                 "put blanks in their place and use --format tokens, or for a table use --column",
                 true};
  }
  if (!sample.most([](auto line) { return has_any(line, " \t"); })) return std::nullopt;
  return Doubt{0, "this looks like numbers between blanks", "use --format tokens"};
}

/// Names, numbers, quotes or other columns around the molecules.
std::optional<Doubt> doubt_other_text(const Text& /*text*/, const Sample& sample) {
  const auto is_mixed = [](std::string_view line) {
    if (!has_molecule(line)) return false;
    // Letters and blanks alone may be a sentence in capitals, unless they are just two words.
    std::string_view rest = line;
    const std::string_view first = take_word(rest);
    return !has_only_residues(line) || (!is_molecule(first) && is_molecule(rest));
  };
  if (!sample.most(is_mixed)) return std::nullopt;
  // In prose or a log, a long word in capitals proves little.
  const auto is_wordy = [](std::string_view line) {
    return 2 * std::ranges::count_if(line, is_lower) > std::ssize(line) &&
           std::ranges::count(line, ' ') > 2;
  };
  return Doubt{std::ranges::find_if(sample.lines(), is_mixed, &Line::text)->number,
               "the lines hold names, numbers or punctuation beside their sequences",
               "pick a column with --column N, convert the file to FASTA", !sample.most(is_wordy)};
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
    return words > 2;
  };
  if (!sample.all(is_spaced)) return std::nullopt;
  return Doubt{0, "this looks like symbols or groups between blanks",
               "use --format tokens, or --format wrapped for a molecule"};
}

// Lines or parts of lines that belong to no string.

std::optional<Doubt> doubt_odd_lines(const Text& /*text*/, const Sample& sample) {
  const std::vector<Line>& lines = sample.lines();
  const std::size_t others = lines.size() - sample.count(may_be_molecule);
  const bool has_heading = is_string_heading(lines[0].text);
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
  const std::string_view marks = prefix.substr(0, prefix.find(' '));
  const bool is_markup = marks.ends_with(':') || has_any(marks, "=\"") ||
                         (is_one_of(marks, {"-", "*"}) && marks != prefix);
  if (!is_label && !is_markup) return std::nullopt;
  return Doubt{0, "all lines start with a label, a number or a mark",
               "remove those, pick a column with --column N"};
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
               fmt::format("the name ends in {}, but the content is in no format that is supported",
                           extension),
               "check the file, convert it to FASTA", !sample.all(may_be_molecule)};
}

}  // namespace

Format unmarked_format(const Text& text) {
  const Sample sample(text.lines());
  if (sample.lines().empty()) return Format::lines;
  if (const auto wrapping = wrapping_of(text.lines().skip_comments());
      wrapping && is_plainly_wrapped(text, *wrapping)) {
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
