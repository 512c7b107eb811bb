#include <lcsdd/io/read/formats/table_rows.hpp>

#include <lcsdd/io/read/words.hpp>

#include <algorithm>

namespace lcsdd::internal {
namespace {

/// That of a spreadsheet. It keeps a sample of rows small.
constexpr std::size_t max_columns = 16384;

}  // namespace

std::size_t TableRow::width() const {
  std::size_t width = cells.size();
  while (width > 0 && cells[width - 1].text.empty()) --width;
  return width;
}

TableRows::TableRows(const Text& text, char separator)
    : budget_(text.budget()),
      rest_(text.lines().bytes()),
      line_(text.lines()->number),
      separator_(separator) {}

bool TableRows::next(TableRow& row) {
  while (!rest_.empty()) {
    take_row(row);
    if (!row.fault.empty()) rest_ = {};
    if (!row.fault.empty() || row.width() > 0) return true;
  }
  return false;
}

void TableRows::take_row(TableRow& row) {
  row.cells.clear();
  row.line = line_++;
  row.fault = {};
  rest_ = skip_byte_order_marks(rest_);
  // A comment's quotes need not be in pairs.
  const bool has_quotes = !rest_.starts_with('#');
  while (row.fault.empty()) {
    skip_padding();
    budget_.make_room(row.cells, 1);
    row.cells.push_back(has_quotes && rest_.starts_with('"') ? take_quoted(row) : take_plain());
    budget_.work(row.cells.back().text.size() + sizeof(TableCell));
    row.unfinished = rest_.empty();
    if (row.unfinished) return;
    const char end = rest_.front();
    rest_.remove_prefix(1);
    if (end == '\n') return;
    if (end != separator_) row.fault = "text follows the closing quote of a cell";
    if (row.cells.size() == max_columns) row.fault = "more than 16384 columns, which is the limit";
  }
}

TableCell TableRows::take_quoted(TableRow& row) {
  std::size_t end = rest_.find('"', 1);
  while (end < rest_.size() - 1 && rest_[end + 1] == '"') end = rest_.find('"', end + 2);
  if (end == std::string_view::npos) {
    row.fault = "a quote is never closed; is the file cut off?";
    rest_ = {};
    return {};
  }
  const std::string_view text = rest_.substr(1, end - 1);
  line_ += std::ranges::count(text, '\n');
  rest_.remove_prefix(end + 1);
  skip_padding();
  return {text, true};
}

TableCell TableRows::take_plain() {
  const auto is_end = [&](char byte) { return byte == separator_ || byte == '\n'; };
  const std::string_view text =
      rest_.substr(0, std::ranges::find_if(rest_, is_end) - rest_.begin());
  rest_.remove_prefix(text.size());
  return {drop_trailing_blanks(text)};
}

void TableRows::skip_padding() {
  while (!rest_.empty() && is_blank(rest_[0]) && rest_[0] != separator_) rest_.remove_prefix(1);
}

std::string_view content_of(const TableCell& cell, std::string& buffer, ReadBudget& budget) {
  if (!cell.quoted) return cell.text;
  buffer.clear();
  budget.make_room(buffer, cell.text.size());
  for (std::size_t at = 0; at < cell.text.size(); at += cell.text[at] == '"' ? 2 : 1) {
    buffer += cell.text[at] == '\n' ? ' ' : cell.text[at];
  }
  return buffer;
}

}  // namespace lcsdd::internal
