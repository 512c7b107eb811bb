// PHYLIP: a line "sequences columns", and then the sequences in one of two layouts.
//
// A file need not say its layout, nor whether a name ends at a blank or after ten characters. So
// each way is tried, and the number of columns tells which one fits.
#include <lcsdd/io/read/formats/readers.hpp>

#include <lcsdd/io/read/formats/residues.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <functional>

namespace lcsdd::internal {
namespace {

enum class PhylipLayout {
  sequential,   ///< All the lines of one sequence, and then those of the next.
  interleaved,  ///< Blocks with a line of each sequence, of which the first has the names.
};

struct PhylipHeader {
  std::size_t sequences = 0;
  std::size_t columns = 0;
  std::optional<PhylipLayout> layout{};
};

std::optional<PhylipHeader> parse_phylip_header(std::string_view line) {
  const auto sequences = take_number(line);
  const auto columns = take_number(line);
  if (!sequences || !columns) return std::nullopt;
  if (line.empty()) return PhylipHeader{*sequences, *columns};
  if (is_one_of(line, {"I", "i"}))
    return PhylipHeader{*sequences, *columns, PhylipLayout::interleaved};
  if (is_one_of(line, {"S", "s"}))
    return PhylipHeader{*sequences, *columns, PhylipLayout::sequential};
  return std::nullopt;
}

/// One way to divide the lines below a header among the sequences.
class PhylipReading {
 public:
  /// @param is_strict whether a name is the first ten characters of its line.
  PhylipReading(const Text& text, const PhylipHeader& header, const Lines& first,
                PhylipLayout layout, bool is_strict)
      : text_(&text), header_(header), is_strict_(is_strict), lines_(first) {
    while (rows_.size() < header.sequences && take_first_line()) {
      while (layout == PhylipLayout::sequential && !is_whole(rows_.back()) &&
             take_further_line(rows_.back()))
        continue;
    }
    while (fault_.empty() &&
           !std::ranges::all_of(rows_, [&](auto& row) { return is_whole(row); })) {
      const auto columns = [](const Row& row) { return row.residues.size(); };
      if (std::ranges::adjacent_find(rows_, std::not_equal_to(), columns) != rows_.end()) {
        fault_ = "the rows of the PHYLIP block above differ in length";
      }
      for (Row& row : rows_) take_further_line(row);
    }
    if (fault_.empty() && lines_.skip_comments() && !parse_phylip_header(lines_->text)) {
      fault_ = fmt::format("more follows the {} sequences of {} columns that the header announces",
                           header.sequences, header.columns);
    }
  }

  /// Why the lines do not fit. Empty if they do.
  [[nodiscard]] const std::string& fault() const { return fault_; }
  /// The line at fault, or else the one after the alignment.
  [[nodiscard]] const Lines& end() const { return lines_; }

  [[nodiscard]] bool starts_rows_like(const PhylipReading& other) const {
    const auto line = [](const Row& row) { return row.line; };
    return std::ranges::equal(rows_, other.rows_, {}, line, line);
  }

  void deliver(InstanceBuilder& builder) {
    const std::string& first = rows_[0].residues;
    const bool has_dittos = first.find('.') == std::string::npos;
    for (Row& row : rows_) {
      for (std::size_t column = 0; has_dittos && column < first.size(); ++column) {
        if (row.residues[column] != '.') continue;
        row.residues[column] = first[column];
        text_->warn(
            row.line,
            "as PHYLIP has it, '.' is read as the first sequence's residue; write gaps as '-'");
      }
      builder.add({.name = row.name, .line = row.line, .text = row.residues});
    }
  }

  /// Frees the sequences.
  void clear() {
    for (const Row& row : rows_) text_->budget().give_back(row.residues.capacity());
    rows_.clear();
  }

 private:
  struct Row {
    std::string_view name;
    std::size_t line;
    std::string residues{};
  };

  [[nodiscard]] bool is_whole(const Row& row) const {
    return row.residues.size() == header_.columns;
  }

  /// Each returns false once there is a fault.
  bool has_line() {
    if (!lines_ && fault_.empty()) {
      fault_ = fmt::format(
          "the file ends before the {} sequences of {} columns that a PHYLIP header announces; is "
          "it cut off?",
          header_.sequences, header_.columns);
    }
    return fault_.empty();
  }

  bool take_first_line() {
    constexpr std::size_t strict_width = 10;
    if (!has_line()) return false;
    std::string_view rest = lines_->with_indent();
    const std::string_view field = is_strict_ ? rest.substr(0, strict_width) : take_word(rest);
    if (is_strict_) rest.remove_prefix(field.size());
    text_->budget().make_room(rows_, 1);
    rows_.push_back({skip_blanks(drop_trailing_blanks(field)), lines_->number});
    return take(rows_.back(), rest);
  }

  bool take_further_line(Row& row) {
    if (!has_line()) return false;
    // Some programs repeat the names in each block.
    std::string_view rest = lines_->text;
    return take(row, take_word(rest) == row.name && !rest.empty() ? rest : lines_->text);
  }

  bool take(Row& row, std::string_view part) {
    const auto stray =
        std::ranges::find_if(part, [](char byte) { return !is_residue(byte) && !is_blank(byte); });
    if (stray != part.end()) {
      fault_ = fmt::format("{} cannot be in the PHYLIP sequence {}", describe_byte(*stray),
                           quote(row.name));
      return false;
    }
    append_residues(*text_, *lines_, part, row.residues);
    if (row.residues.size() > header_.columns) {
      fault_ = fmt::format("{} has more than the {} columns that the PHYLIP header announces",
                           quote(row.name), header_.columns);
      return false;
    }
    ++lines_;
    return true;
  }

  const Text* text_;
  PhylipHeader header_;
  bool is_strict_;
  Lines lines_;
  std::vector<Row> rows_;
  std::string fault_;
};

/// @throws InputError with the fault of the reading that got furthest, if none fits.
PhylipReading fitting_reading(const Text& text, const PhylipHeader& header, const Lines& first) {
  std::optional<PhylipReading> best;
  for (const PhylipLayout layout : {PhylipLayout::sequential, PhylipLayout::interleaved}) {
    for (const bool is_strict : {false, true}) {
      if (header.layout.value_or(layout) != layout) continue;
      PhylipReading reading(text, header, first, layout, is_strict);
      const bool has_fit = best && best->fault().empty();
      if (has_fit && reading.fault().empty() && !reading.starts_rows_like(*best)) {
        text.fail(first->number,
                  "this may be sequential or interleaved PHYLIP; add S or I to the line above");
      }
      if (!best) {
        best = std::move(reading);
        continue;
      }
      if (!has_fit && (reading.fault().empty() || reading.end()->number > best->end()->number))
        std::swap(reading, *best);
      reading.clear();
    }
  }
  if (!best->fault().empty()) {
    text.fail(best->end()->number,
              best->fault() + " (--skip-lines leaves out a line that only looks like that header)");
  }
  return std::move(*best);
}

}  // namespace

bool starts_phylip(Lines lines) {
  const auto header = parse_phylip_header(lines.take().text);
  if (!header || !lines) return false;
  // The benchmark format has the same header, and then a length where this has a name.
  std::string_view rest = lines->text;
  const auto number = take_number(rest);
  const bool is_no_length =
      number <= 1U || (rest.size() == header->columns && number > 2 * rest.size());
  return !number || (is_no_length && is_molecule(take_word(rest)));
}

void read_phylip(const Text& text, InstanceBuilder& builder) {
  Lines lines = text.lines().skip_comments();
  do {
    const auto header = parse_phylip_header(lines->text);
    if (!header) text.fail(lines->number, "expected the numbers of sequences and of columns");
    builder.expect_strings(header->sequences, lines->number);
    builder.expect_length(header->columns, lines->number);
    PhylipReading reading = fitting_reading(text, *header, lines.next());
    reading.deliver(builder);
    reading.clear();
    lines = reading.end();
  } while (lines);
}

}  // namespace lcsdd::internal
