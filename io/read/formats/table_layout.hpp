// Finds a table's separator, its header and its column of strings, from its first rows.
#pragma once

#include <lcsdd/io/read/formats/table_rows.hpp>

#include <optional>
#include <string_view>
#include <vector>

namespace lcsdd::internal {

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

/// Whether the column has nucleotides below the first row, and nothing else.
bool holds_nucleotides(const TableLayout& layout, std::size_t column);

}  // namespace lcsdd::internal
