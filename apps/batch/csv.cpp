#include "csv.hpp"

namespace lcsdd::internal {
namespace {

constexpr char text_mark = '\'';

std::string csv_cell(std::string text) {
  if (text.find_first_of("=+-@' \t\r\n") == 0) text.insert(0, 1, text_mark);
  // In some countries a spreadsheet splits cells at semicolons.
  if (text.find_first_of(",;\"\t\r\n") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char byte : text) quoted.append(byte == '"' ? 2 : 1, byte);
  return quoted + '"';
}

}  // namespace

std::string csv_record(const std::vector<std::string>& cells) {
  std::string record;
  for (const std::string& cell : cells) record.append(csv_cell(cell)).append(",");
  record.back() = '\n';
  return record;
}

std::size_t csv_record_size(std::string_view text) {
  bool is_quoted = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '"') is_quoted = !is_quoted;
    if (text[at] == '\n' && !is_quoted) return at + 1;
  }
  return 0;
}

std::vector<std::string> csv_cells(std::string_view record) {
  std::vector<std::string> cells(1);
  bool is_quoted = false;
  for (std::size_t at = 0; at + 1 < record.size(); ++at) {
    if (record[at] == '"' && !(is_quoted && record[at + 1] == '"')) {
      is_quoted = !is_quoted;
    } else if (record[at] == ',' && !is_quoted) {
      cells.emplace_back();
    } else {
      cells.back() += record[at];
      if (record[at] == '"') ++at;
    }
  }
  for (std::string& cell : cells) {
    if (cell.starts_with(text_mark)) cell.erase(0, 1);
  }
  return cells;
}

}  // namespace lcsdd::internal
