// Clustal and Stockholm: alignments in blocks, which differ in the lines around the rows.
#include <lcsdd/io/read/formats/brackets.hpp>
#include <lcsdd/io/read/formats/readers.hpp>
#include <lcsdd/io/read/formats/residues.hpp>
#include <lcsdd/io/read/instance_builder.hpp>
#include <lcsdd/io/read/text.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <string>
#include <string_view>
#include <vector>

namespace lcsdd::internal {

// An alignment in blocks, each of which has a line "name residues" for every sequence.

class BlockAlignment {
 public:
  explicit BlockAlignment(const Text& text) : text_(text) {}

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
  append_residues(text_, *lines, residues, sequence.residues);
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

/// The programs that write the Clustal format under their own name.
constexpr std::array<std::string_view, 6> clustal_titles = {
    "CLUSTAL", "MUSCLE (", "PROBCONS version", "MSAPROBS version", "Kalign (", "T-COFFEE"};

bool is_conservation(const Line& line) {
  return line.text.find_first_not_of(" \t*:.") == std::string_view::npos;
}

/// A row may end in the number of residues so far.
std::string_view without_count(std::string_view residues) {
  const std::size_t blank = residues.find_last_of(" \t");
  const bool has_count = blank != std::string_view::npos && is_digits(residues.substr(blank + 1));
  return has_count ? residues.substr(0, blank) : residues;
}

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
  const auto is_start = [&](std::string_view title) { return lines->text.starts_with(title); };
  return std::ranges::any_of(clustal_titles, is_start);
}

bool starts_stockholm(Lines lines) {
  const auto is_title = [](const Line& line) { return line.text.starts_with("# STOCKHOLM"); };
  return is_title(
      *lines.find([&](const Line& line) { return is_title(line) || !is_comment(line); }));
}

void read_clustal(const Text& text, InstanceBuilder& builder) {
  BlockAlignment alignment(text);
  Lines lines = text.lines();
  if (starts_clustal(lines.skip_comments())) lines.take();
  for (; lines; lines.take()) {
    if (starts_clustal(lines)) {
      alignment.deliver(builder, lines->number);
    } else if (!is_conservation(*lines)) {
      std::string_view rest = lines->text;
      const std::string_view name = take_word(rest);
      alignment.add_row(lines, name, without_count(rest));
    }
  }
  alignment.deliver(builder, lines->number);
}

void read_stockholm(const Text& text, InstanceBuilder& builder) {
  BlockAlignment alignment(text);
  bool is_closed = false;
  Lines lines = text.lines();
  for (; lines; ++lines) {
    std::string_view rest = lines->text;
    if (is_comment(*lines)) {
      if (rest.starts_with("# STOCKHOLM") || rest.starts_with("#=")) is_closed = false;
      read_markup(*lines, alignment);
      continue;
    }
    const std::string_view name = take_word(rest);
    is_closed = name == "//";
    if (is_closed) {
      alignment.deliver(builder, lines->number);
    } else {
      alignment.add_row(lines, name, rest);
    }
  }
  if (!is_closed) text.fail(lines->number, "the file ends before the line '//'; is it cut off?");
}

}  // namespace lcsdd::internal
