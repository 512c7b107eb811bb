// One column of a CSV or TSV file.
#include <lcsdd/io/read/formats/readers.hpp>

#include <lcsdd/io/read/formats/residues.hpp>
#include <lcsdd/io/read/formats/table_layout.hpp>
#include <lcsdd/io/read/text.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace lcsdd::internal {
namespace {

constexpr std::string_view any_separator = "\t,;|";

std::size_t column_of_strings(const Text& text, const TableLayout& layout) {
  constexpr std::size_t max_listed = 12;
  if (layout.strings) return *layout.strings;
  const TableRow& first = layout.rows[0];
  std::string columns;
  for (std::size_t column = 0; column < std::min(layout.width, max_listed); ++column) {
    columns +=
        fmt::format("{}{} {}", column > 0 ? ", " : "", column + 1, quote(first.cells[column].text));
  }
  if (layout.width > max_listed) columns += ", ...";
  const std::string& asked = text.options().column;
  text.fail(first.line,
            asked.empty()
                ? "choose the column of the strings with --column, or use --format lines; the "
                  "first row has " +
                      columns
                : fmt::format("--column {} is not exactly one of {}", quote(asked), columns));
}

/// A header that is read as a string gives a wrong optimum, so this guesses only on good evidence.
bool has_header(const Text& text, const TableLayout& layout, std::size_t column) {
  constexpr std::size_t longest_heading = 40;
  if (text.options().header != Header::automatic) return text.options().header == Header::present;
  if (layout.has_heading) return true;
  const TableRow& first = layout.rows[0];
  const std::string_view cell = first.cells[column].text;
  if (is_nucleotides(cell) || cell.size() > longest_heading) return false;
  const bool is_odd = holds_nucleotides(layout, column);
  if (!is_odd && layout.width > 1) {
    text.fail(first.line,
              quote(cell) + " may be a heading or a string; say which with --header yes or no");
  }
  text.warn(first.line, quote(cell) + (is_odd ? " is taken for a heading; --header no reads it"
                                              : " is read as a string; --header yes skips it"));
  return is_odd;
}

/// Checks each row, and warns once of each kind of oddity.
class RowChecker {
 public:
  RowChecker(const Text& text, std::size_t width, std::size_t column)
      : text_(text), width_(width), column_(column) {}

  /// Whether the row holds a string.
  bool accepts(const TableRow& row) {
    if (!row.fault.empty()) text_.fail(row.line, std::string(row.fault));
    const Comments comments = text_.options().comments;
    if (row.is_comment() && comments != Comments::keep) {
      if (comments == Comments::skip || row.cells.size() != width_) return false;
      warn_once(warned_of_comment_, row, std::string(comment_warning));
    }
    if (row.width() > width_) {
      text_.fail(row.line, fmt::format("this row has {} cells, but the first has {}; a cell that "
                                       "holds the separator needs quotes",
                                       row.width(), width_));
    }
    if (row.cells.size() < width_) {
      const std::string cause =
          fmt::format("this row has {} of the {} cells", row.cells.size(), width_);
      if (row.unfinished) text_.fail(row.line, cause + "; is the file cut off?");
      if (row.cells.size() <= column_) text_.fail(row.line, cause);
      warn_once(warned_of_short_row_, row, cause);
    }
    if (row.cells[column_].text.find('\n') != std::string_view::npos) {
      warn_once(warned_of_break_, row, "a line break within a cell is read as a blank");
    }
    return true;
  }

 private:
  void warn_once(bool& warned, const TableRow& row, const std::string& cause) {
    if (!std::exchange(warned, true)) text_.warn(row.line, cause);
  }

  const Text& text_;
  std::size_t width_;
  std::size_t column_;
  bool warned_of_comment_ = false;
  bool warned_of_short_row_ = false;
  bool warned_of_break_ = false;
};

/// Files that were concatenated repeat their header.
bool has_same_cells(const TableRow& row, const TableRow& header) {
  return std::ranges::equal(row.cells, header.cells, {}, &TableCell::text, &TableCell::text);
}

void read_table(const Text& text, InstanceBuilder& builder, std::string_view separators) {
  const bool utf8 = check_plain_text(text);
  const TableLayout layout = find_layout(text, separators);
  const TableRow& first = layout.rows[0];
  if (!first.fault.empty()) text.fail(first.line, std::string(first.fault));
  const std::size_t column = column_of_strings(text, layout);
  const bool skips_header = has_header(text, layout, column);
  if (layout.title > 0) text.warn(layout.title, "the text above the table is ignored");

  RowChecker checker(text, layout.width, column);
  TableRows rows(text, layout.separator);
  std::string name;
  std::string string;
  bool has_string = false;
  for (TableRow row; rows.next(row);) {
    if (row.line < first.line ||
        (skips_header && row.fault.empty() && has_same_cells(row, first))) {
      continue;
    }
    if (!checker.accepts(row)) continue;
    const bool is_named = layout.names && *layout.names < row.cells.size();
    builder.add({.name = is_named ? content_of(row.cells[*layout.names], name, text.budget()) : "",
                 .line = row.line,
                 .text = content_of(row.cells[column], string, text.budget()),
                 .utf8 = utf8});
    has_string = true;
  }
  if (!has_string) text.fail(first.line, "the table has no row of data");
  builder.note(fmt::format("only column {}{} read", column + 1,
                           skips_header ? ", " + quote(first.cells[column].text) + "," : ""));
}

}  // namespace

Format table_format(const Text& text, bool is_certain) {
  const TableLayout layout = find_layout(text, any_separator);
  const bool is_evident =
      layout.width > 1 && layout.rows.size() > 1 && layout.strings &&
      (layout.is_regular || (layout.has_heading && layout.rows[1].cells.size() >= layout.width));
  if (!is_certain && !is_evident) return Format::automatic;
  return layout.separator == '\t' && layout.width > 1 ? Format::tsv : Format::csv;
}

void read_csv(const Text& text, InstanceBuilder& builder) { read_table(text, builder, ",;|\t"); }

void read_tsv(const Text& text, InstanceBuilder& builder) { read_table(text, builder, "\t"); }

}  // namespace lcsdd::internal
