#include <lcsdd/io/read/formats/block_alignment.hpp>

#include <lcsdd/io/read/formats/brackets.hpp>
#include <lcsdd/io/read/formats/residues.hpp>
#include <lcsdd/io/read/words.hpp>

#include <fmt/core.h>

namespace lcsdd::internal {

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

}  // namespace lcsdd::internal
