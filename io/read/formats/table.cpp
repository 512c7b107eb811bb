// One column of a CSV or TSV file.
#include <lcsdd/io/read/formats/readers.hpp>

#include <lcsdd/io/read/formats/residues.hpp>
#include <lcsdd/io/read/formats/table_layout.hpp>
#include <lcsdd/io/read/text.hpp>

#include <fmt/format.h>

#include <algorithm>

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
  if (is_nucleotides(cell) || is_molecule(cell) || first.cells[column].is_missing() ||
      cell.size() > longest_heading)
    return false;
  const bool is_odd =
      holds_only(layout, column, is_nucleotides) || holds_only(layout, column, is_molecule);
  if (!is_odd && layout.width > 1) {
    text.fail(first.line,
              quote(cell) + " may be a heading or a string; say which with --header yes or no");
  }
  text.warn(first.line, quote(cell) + (is_odd ? " is taken for a heading; --header no reads it"
                                              : " is read as a string; --header yes skips it"));
  return is_odd;
}

/// Checks a row of a table of this width, and says whether it holds a string in the column.
bool accepts(const Text& text, const TableRow& row, std::size_t width, std::size_t column) {
  if (!row.fault.empty()) text.fail(row.line, std::string(row.fault));
  const Comments comments = text.options().comments;
  if (row.is_comment() && comments != Comments::keep) {
    if (comments == Comments::skip) return false;
    if (row.cells.size() != width) {
      if (row.cells.size() > column && is_molecule(row.cells[column].text))
        warn_of_comment(text, row.line);
      return false;
    }
    text.warn(row.line, std::string(comment_warning));
  }
  if (row.width() > width) {
    text.fail(row.line,
              fmt::format("this row has {} cells, but the first has {}; a cell that "
                          "holds the separator needs quotes, and a column of row names a heading",
                          row.width(), width));
  }
  if (row.cells.size() < width) {
    const std::string cause =
        fmt::format("this row has {} of the {} cells", row.cells.size(), width);
    if (row.unfinished) text.fail(row.line, cause + "; is the file cut off?");
    if (row.cells.size() <= column) text.fail(row.line, cause);
    text.warn(row.line, fmt::format("this row has fewer than {} cells", width));
  }
  const TableCell& cell = row.cells[column];
  if (cell.text.find('\n') != std::string_view::npos) {
    text.warn(row.line, "a line break within a cell is read as a blank");
  }
  if (cell.is_missing()) {
    text.warn(row.line,
              quote(cell.text) + " is read as an empty cell; put it in quotes if it is a string");
  }
  return std::ranges::any_of(
      row.cells, [](const TableCell& other) { return !other.text.empty() && !other.is_missing(); });
}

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

  TableRows rows(text, layout.separator);
  std::string name;
  std::string string;
  bool has_string = false;
  for (TableRow row; rows.next(row);) {
    if (row.line < first.line ||
        (skips_header && row.fault.empty() && has_same_cells(row, first))) {
      continue;
    }
    if (!accepts(text, row, layout.width, column)) continue;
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
