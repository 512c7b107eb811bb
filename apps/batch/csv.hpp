// CSV as in RFC 4180, whose cells a spreadsheet cannot take for formulas.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lcsdd::internal {

/// With its line end. A cell that starts with a blank or one of =+-@' gets a ' before it.
std::string csv_record(const std::vector<std::string>& cells);

/// The size of the first record with its line end, or 0 if it has none.
std::size_t csv_record_size(std::string_view text);

/// Undoes `csv_record`.
std::vector<std::string> csv_cells(std::string_view record);

}  // namespace lcsdd::internal
