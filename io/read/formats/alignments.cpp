// Clustal and Stockholm: alignments in blocks, which differ in the lines around the rows.
#include <lcsdd/io/read/formats/brackets.hpp>
#include <lcsdd/io/read/formats/readers.hpp>
#include <lcsdd/io/read/formats/residues.hpp>
#include <lcsdd/io/read/instance_builder.hpp>
#include <lcsdd/io/read/text.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace lcsdd::internal {

// An alignment in blocks, each of which has a line "name residues" for every sequence.

class BlockAlignment {
 public:
  /// @param is_allowed whether a byte may be in a sequence.
  BlockAlignment(const Text& text, bool (*is_allowed)(char))
      : text_(text), is_allowed_(is_allowed) {}

  /// @param residues the part of the line at `lines` that follows `name`.
  void add_row(const Lines& lines, std::string_view name, std::string_view residues);
  /// A part of the structure of the last row, or for an empty name of all that have none.
  void add_structure(const Line& line, std::string_view name, std::string_view marks);

  /// Adds a record for each sequence, and starts anew.
  /// @param end the alignment's last line.
  void deliver(InstanceBuilder& builder, std::size_t end);

 private:
  struct Structure {
    std::string marks{};
    std::size_t line = 0;
  };

  struct Sequence {
    std::string_view name{};
    std::size_t line = 0;
    std::string residues{};
    Structure structure{};
  };

  bool starts_second_block(const Lines& lines, std::string_view name) const;

  const Text& text_;
  bool (*is_allowed_)(char);
  std::vector<Sequence> sequences_;
  Structure consensus_;
  std::size_t rows_ = 0;
  std::size_t last_line_ = 0;
};

/// Names may repeat within a block, so the first name alone does not tell. A gap above it does, and
/// so does the second name below it.
bool BlockAlignment::starts_second_block(const Lines& lines, std::string_view name) const {
  if (sequences_.empty() || name != sequences_[0].name) return false;
  if (lines->number > last_line_ + 1) return true;
  std::string_view below = lines.next()->text;
  return sequences_.size() > 1 && name != sequences_[1].name &&
         take_word(below) == sequences_[1].name;
}

void BlockAlignment::add_row(const Lines& lines, std::string_view name, std::string_view residues) {
  if (rows_ == sequences_.size() && !starts_second_block(lines, name)) {
    text_.budget().make_room(sequences_, 1);
    sequences_.push_back({.name = name, .line = lines->number});
  }
  Sequence& sequence = sequences_[rows_++ % sequences_.size()];
  if (name != sequence.name) {
    text_.fail(lines->number, fmt::format("expected {} as in the first block, not {}",
                                          quote(sequence.name), quote(name)));
  }
  append_residues(text_, *lines, residues, sequence.residues, is_allowed_);
  last_line_ = lines->number;
}

void BlockAlignment::add_structure(const Line& line, std::string_view name,
                                   std::string_view marks) {
  if (text_.options().problem != Problem::arc_preserving) return;
  Structure* structure = &consensus_;
  if (!name.empty()) {
    Sequence* last = rows_ == 0 ? nullptr : &sequences_[(rows_ - 1) % sequences_.size()];
    if (last == nullptr || last->name != name) {
      text_.fail(line.number, "a structure must stand below its sequence");
    }
    structure = &last->structure;
  }
  if (structure->line == 0) structure->line = line.number;
  text_.budget().make_room(structure->marks, marks.size());
  structure->marks += marks;
}

void BlockAlignment::deliver(InstanceBuilder& builder, std::size_t end) {
  if (sequences_.empty()) text_.fail(end, "the alignment has no sequence; is the file cut off?");
  const std::size_t columns = sequences_[0].residues.size();
  for (const Sequence& sequence : sequences_) {
    if (sequence.residues.size() != columns) {
      text_.fail(end, fmt::format("{} has {} columns, but {} has {}; is the file cut off?",
                                  quote(sequence.name), sequence.residues.size(),
                                  quote(sequences_[0].name), columns));
    }
    const Structure& structure = sequence.structure.line > 0 ? sequence.structure : consensus_;
    Record record{.name = sequence.name, .line = sequence.line, .text = sequence.residues};
    if (structure.line > 0) {
      if (structure.marks.size() != columns) {
        text_.fail(structure.line, fmt::format("the structure has {} columns, but the sequences {}",
                                               structure.marks.size(), columns));
      }
      record.structure = [&] { return pair_brackets(text_, structure.line, structure.marks); };
    }
    builder.add(record);
  }
  for (const Sequence& sequence : sequences_) text_.budget().give_back(sequence.residues.size());
  sequences_.clear();
  consensus_.marks.clear();
  consensus_.line = rows_ = 0;
}

namespace {

/// Many programs write the Clustal format under their own name.
bool is_clustal_title(const Line& line) {
  constexpr std::array titles = {"CLUSTAL",          "MUSCLE (", "PROBCONS version",
                                 "MSAPROBS version", "Kalign (", "T-COFFEE"};
  return std::ranges::any_of(titles,
                             [&](const char* title) { return line.text.starts_with(title); });
}

bool names_an_alignment(const Line& line) { return line.text.ends_with("sequence alignment"); }

bool is_conservation(const Line& line) {
  return line.text.find_first_not_of(" \t*:.") == std::string_view::npos;
}

/// A row may end in the number of residues so far.
std::string_view without_count(std::string_view residues) {
  const std::size_t blank = residues.find_last_of(" \t");
  const bool has_count = blank != std::string_view::npos && is_digits(residues.substr(blank + 1));
  return has_count ? residues.substr(0, blank) : residues;
}

struct ClustalRow {
  explicit ClustalRow(std::string_view line)
      : name(take_word(line)), residues(drop_trailing_blanks(without_count(line))) {}

  /// Whether it is a name and a word of residues. A name may start like a comment.
  [[nodiscard]] bool is_well_formed() const {
    return !residues.empty() && std::ranges::all_of(residues, is_residue) &&
           name.find_first_not_of("#;!") != std::string_view::npos;
  }

  std::string_view name;
  std::string_view residues;
};

/// A comment of two words has the form of a row, but hardly capitals or bases in the second.
bool is_clustal_comment(const Line& line) {
  const ClustalRow row(line.text);
  return is_comment(line) &&
         !(row.is_well_formed() && (std::ranges::none_of(row.residues, is_lower) ||
                                    is_nucleotides(row.residues) || is_molecule(row.residues)));
}

/// Whether the lines up to the next blank one are two or more rows of one width.
/// @param needs_molecules whether half of those with any letters must plainly be molecules, unless
/// marks of conservation follow.
bool starts_block(Lines lines, bool needs_molecules) {
  constexpr std::size_t sampled_rows = 32;
  const std::size_t first = lines->number;
  const std::size_t width = ClustalRow(lines->text).residues.size();
  // Lines that all start alike, as with a bullet, have no names.
  if (needs_molecules && ClustalRow(lines->text).name == ClustalRow(lines.next()->text).name)
    return false;
  std::size_t rows = 0;
  std::size_t molecules = 0;
  std::size_t others = 0;
  for (; lines && rows < sampled_rows && lines->number == first + rows && !is_conservation(*lines);
       ++lines, ++rows) {
    const ClustalRow row(lines->text);
    // Sequences in groups of ten have no names.
    const bool is_group = is_molecule(row.name) && row.name.size() == width;
    if (!row.is_well_formed() || row.residues.size() != width || is_group) return false;
    if (std::ranges::any_of(row.residues, is_letter))
      ++(is_molecule(row.residues) ? molecules : others);
  }
  const bool has_marks =
      is_conservation(*lines) && lines->indent > 0 && lines->number == first + rows;
  return rows >= 2 && (!needs_molecules || has_marks || (molecules > 0 && molecules >= others));
}

bool is_printable(char byte) { return byte > ' ' && byte < 0x7F; }

/// Only "#=GC SS_cons marks" and "#=GR name SS marks" matter here.
void read_markup(const Line& line, BlockAlignment& alignment) {
  std::string_view rest = line.text;
  const std::string_view kind = take_word(rest);
  const std::string_view subject = take_word(rest);
  if (kind == "#=GC" && subject == "SS_cons") alignment.add_structure(line, "", rest);
  if (kind == "#=GR" && take_word(rest) == "SS") alignment.add_structure(line, subject, rest);
}

}  // namespace

bool starts_clustal(Lines lines) {
  const bool is_set_off = lines.next()->number > lines->number + 1;
  return is_clustal_title(*lines) ||
         (names_an_alignment(*lines) && is_set_off && starts_block(lines.next(), false));
}

bool starts_clustal_rows(Lines lines) {
  return starts_block(lines.find(std::not_fn(is_clustal_comment)), true);
}

bool starts_stockholm(Lines lines) {
  const auto is_title = [](const Line& line) { return line.text.starts_with("# STOCKHOLM"); };
  return is_title(
      *lines.find([&](const Line& line) { return is_title(line) || !is_comment(line); }));
}

void read_clustal(const Text& text, InstanceBuilder& builder) {
  BlockAlignment alignment(text, is_residue);
  bool has_begun = false;
  Lines lines = text.lines();
  for (; lines; ++lines) {
    const ClustalRow row(lines->text);
    if (is_clustal_comment(*lines)) {
      if (has_begun && row.is_well_formed()) warn_of_comment(text, lines->number);
      continue;
    }
    if (is_clustal_title(*lines) || names_an_alignment(*lines)) {
      if (has_begun) alignment.deliver(builder, lines->number);
    } else if (!is_conservation(*lines)) {
      alignment.add_row(lines, row.name, row.residues);
    }
    has_begun = true;
  }
  alignment.deliver(builder, lines->number);
}

void read_stockholm(const Text& text, InstanceBuilder& builder) {
  BlockAlignment alignment(text, is_printable);
  bool has_alignment = false;
  bool is_open = false;
  Lines lines = text.lines();
  for (; lines; ++lines) {
    std::string_view rest = lines->text;
    if (rest.starts_with('#') || (is_comment(*lines) && !is_open)) {
      if (rest.starts_with("# STOCKHOLM") || rest.starts_with("#=")) is_open = true;
      read_markup(*lines, alignment);
      continue;
    }
    const std::string_view name = take_word(rest);
    is_open = name != "//";
    if (!is_open) {
      alignment.deliver(builder, lines->number);
      has_alignment = true;
      continue;
    }
    alignment.add_row(lines, name, rest);
    if (!std::ranges::all_of(rest, [](char byte) { return is_residue(byte) || is_blank(byte); })) {
      text.warn(lines->number, "digits and punctuation in a sequence are read as symbols");
    }
  }
  if (is_open || !has_alignment)
    text.fail(lines->number, "the file ends before the line '//'; is it cut off?");
}

}  // namespace lcsdd::internal
