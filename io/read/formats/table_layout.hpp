// Finds a table's separator, its header and its column of strings, from its first rows.
#pragma once

#include <lcsdd/io/read/text.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcsdd::internal {

// The rows of a CSV or TSV file, with the quotes of RFC 4180.

struct TableCell {
  /// Whether it is what R, pandas or a database writes for no value, such as NA.
  [[nodiscard]] bool is_missing() const;

  /// Without the blanks or the quotes around it.
  std::string_view text{};
  /// Whether a doubled quote in `text` stands for one.
  bool quoted = false;
};

struct TableRow {
  std::vector<TableCell> cells{};
  std::size_t line = 0;
  /// Whether the file stops within the row, before a line end.
  bool unfinished = false;
  /// Why the row is malformed, if it is. That is no error while the separator is only a guess.
  std::string_view fault{};

  /// The number of cells up to the last that is not empty.
  std::size_t width() const;
  bool is_comment() const { return !cells[0].quoted && cells[0].text.starts_with('#'); }
};

class TableRows {
 public:
  TableRows(const Text& text, char separator);

  /// Finds the next row with a cell that is not empty. There is none after a fault.
  bool next(TableRow& row);

 private:
  void take_row(TableRow& row);
  [[nodiscard]] bool starts_quoted() const;
  TableCell take_quoted(TableRow& row);
  TableCell take_plain();
  void skip_padding();

  ReadBudget& budget_;
  std::string_view rest_;
  std::size_t line_;
  char separator_;
};

/// The cell's content, with a blank for each line break, or nothing if it is missing. It may be in
/// `buffer`.
std::string_view content_of(const TableCell& cell, std::string& buffer, ReadBudget& budget);

struct TableLayout {
  char separator = ',';
  /// The first few, from the header on if there is one. Never empty.
  std::vector<TableRow> rows{};
  /// The line of a title above them, or 0.
  std::size_t title = 0;
  /// The columns that the first row has.
  std::size_t width = 0;
  /// Whether the other rows have as many.
  bool is_regular = false;
  /// Whether the first row has a cell that only a header would have.
  bool has_heading = false;
  /// From 0. Empty if neither the options nor the content tell.
  std::optional<std::size_t> strings{};
  std::optional<std::size_t> names{};
};

/// @param separators those to choose from.
TableLayout find_layout(const Text& text, std::string_view separators);

/// Whether `cell` is a common heading for a column of strings, such as "Sequence".
bool is_string_heading(std::string_view cell);

/// Whether the column has such strings below the first row, and nothing else.
bool holds_only(const TableLayout& layout, std::size_t column, bool (*is_string)(std::string_view));

}  // namespace lcsdd::internal
