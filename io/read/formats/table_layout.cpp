#include <lcsdd/io/read/formats/table_layout.hpp>

#include <lcsdd/io/read/formats/residues.hpp>
#include <lcsdd/io/read/text.hpp>
#include <lcsdd/io/read/unicode.hpp>

#include <algorithm>
#include <functional>
#include <initializer_list>
#include <tuple>

namespace lcsdd::internal {
namespace {

/// That of a spreadsheet. It keeps a sample of rows small.
constexpr std::size_t max_columns = 16384;

/// Two quotes in a row stand for one, and close nothing.
std::size_t closing_quote(std::string_view cell) {
  std::size_t end = cell.find('"', 1);
  while (end < cell.size() - 1 && cell[end + 1] == '"') end = cell.find('"', end + 2);
  return end;
}

/// The line below the header of a table in Markdown, such as "|---|:-:|".
bool is_rule(const TableRow& row) {
  return std::ranges::all_of(row.cells, [](const TableCell& cell) {
    return cell.text.find_first_not_of("-:") == std::string_view::npos;
  });
}

}  // namespace

bool TableCell::is_missing() const {
  return !quoted && is_one_of(text, {"NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NULL",
                                     "null", "None", "\\N"});
}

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
    if (!row.fault.empty() || (row.width() > 0 && !(separator_ == '|' && is_rule(row))))
      return true;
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
    row.cells.push_back(has_quotes && starts_quoted() ? take_quoted(row) : take_plain());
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

/// Plain TSV has no quoting, but R and spreadsheets quote whole cells in it all the same.
bool TableRows::starts_quoted() const {
  if (!rest_.starts_with('"') || separator_ == ' ') return false;
  if (separator_ != '\t') return true;
  const std::size_t end = closing_quote(rest_);
  if (end == std::string_view::npos || rest_[1] == '\t') return false;
  // A quote in one row and one in another are not a cell.
  const std::string_view cell = rest_.substr(0, end);
  if (cell.find('\n') != std::string_view::npos && cell.find('\t') != std::string_view::npos)
    return false;
  const std::size_t next = rest_.find_first_not_of(' ', end + 1);
  return next == std::string_view::npos || rest_[next] == '\t' || rest_[next] == '\n';
}

TableCell TableRows::take_quoted(TableRow& row) {
  const std::size_t end = closing_quote(rest_);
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
  while (!rest_.empty() && is_blank(rest_[0]) && (rest_[0] != '\t' || separator_ != '\t'))
    rest_.remove_prefix(1);
}

std::string_view content_of(const TableCell& cell, std::string& buffer, ReadBudget& budget) {
  if (!cell.quoted) return cell.is_missing() ? "" : cell.text;
  buffer.clear();
  budget.make_room(buffer, cell.text.size());
  for (std::size_t at = 0; at < cell.text.size(); at += cell.text[at] == '"' ? 2 : 1) {
    buffer += cell.text[at] == '\n' ? ' ' : cell.text[at];
  }
  return buffer;
}

namespace {

constexpr std::size_t sampled_rows = 32;

bool is_in_any_case(std::string_view cell, std::initializer_list<std::string_view> words) {
  const auto fold = [](char byte) { return is_lower(byte) ? byte - 'a' + 'A' : byte; };
  return std::ranges::any_of(
      words, [&](std::string_view word) { return std::ranges::equal(cell, word, {}, fold, fold); });
}

bool is_name_heading(std::string_view cell) {
  return is_in_any_case(cell.substr(cell.starts_with('#') ? 1 : 0),
                        {"name", "id", "label", "accession", "entry", "header"});
}

std::vector<std::size_t> columns_where(std::size_t width,
                                       const std::function<bool(std::size_t)>& matches) {
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < width; ++column) {
    if (matches(column)) columns.push_back(column);
  }
  return columns;
}

std::optional<std::size_t> only(const std::vector<std::size_t>& columns) {
  return columns.size() == 1 ? std::optional(columns[0]) : std::nullopt;
}

/// The columns whose heading is the one asked for, or without that a common one.
std::vector<std::size_t> headed_columns(const TableRow& row, std::string_view asked) {
  return columns_where(row.cells.size(), [&](std::size_t column) {
    const std::string_view cell = row.cells[column].text;
    return asked.empty() || is_digits(asked) ? is_string_heading(cell)
                                             : is_in_any_case(cell, {asked});
  });
}

std::size_t filled_cells(const TableRow& row) {
  return std::ranges::count_if(row.cells, [](const TableCell& cell) { return !cell.text.empty(); });
}

/// Drops the comments and titles above the table, which have fewer cells than its first row.
void skip_to_table(TableLayout& layout, const ReadOptions& options) {
  auto& rows = layout.rows;
  auto first = rows.end();
  std::size_t widest_title = 0;
  for (auto row = rows.begin(); row != rows.end() && options.header != Header::absent; ++row) {
    // A comment may be a header, as in "#id,sequence", but it may also mention a heading.
    const bool is_remark =
        row->is_comment() && row + 1 != rows.end() && row->cells.size() != (row + 1)->cells.size();
    if (!is_remark && filled_cells(*row) > widest_title &&
        !headed_columns(*row, options.column).empty()) {
      first = row;
      break;
    }
    if (!row->is_comment()) widest_title = std::max(widest_title, filled_cells(*row));
  }
  layout.has_heading = first != rows.end();
  if (!layout.has_heading) {
    first = std::ranges::find_if(
        rows, [](const TableRow& row) { return !row.is_comment() && filled_cells(row) > 1; });
    // Titles are few. Many rows of one cell are the table itself.
    if (first == rows.end() || first - rows.begin() > rows.end() - first) first = rows.begin();
  }
  const auto title = std::find_if_not(rows.begin(), first, std::mem_fn(&TableRow::is_comment));
  if (title != first && !title->cells[0].text.starts_with("sep=")) layout.title = title->line;
  rows.erase(rows.begin(), first);
  const std::size_t top = rows[0].line;
  std::erase_if(rows, [&](const TableRow& row) { return row.line > top && row.is_comment(); });
}

void choose_columns(TableLayout& layout, std::string_view asked) {
  const TableRow& first = layout.rows[0];
  if (is_digits(asked)) {
    const std::size_t number = take_number(asked).value_or(0);
    if (number >= 1 && number <= layout.width) layout.strings = number - 1;
  } else if (layout.has_heading || !asked.empty()) {
    layout.strings = only(headed_columns(first, asked));
  } else if (layout.width == 1) {
    layout.strings = 0;
  } else {
    const auto holding = [&](bool (*is_string)(std::string_view)) {
      return columns_where(
          layout.width, [&](std::size_t column) { return holds_only(layout, column, is_string); });
    };
    const std::vector<std::size_t> bases = holding(is_nucleotides);
    layout.strings = only(bases.empty() ? holding(is_molecule) : bases);
  }
  const auto names = columns_where(layout.width, [&](std::size_t column) {
    return column != layout.strings && is_name_heading(first.cells[column].text);
  });
  if (!names.empty()) layout.has_heading = true;
  if (!names.empty()) layout.names = names[0];
  // Of two columns, the one that does not hold the strings names them.
  if (names.empty() && layout.width == 2 && layout.strings) layout.names = 1 - *layout.strings;
}

TableLayout layout_with(const Text& text, char separator) {
  TableLayout layout{.separator = separator};
  TableRows rows(text, separator);
  for (TableRow row; layout.rows.size() < sampled_rows && rows.next(row);) {
    text.budget().borrow(row.cells.size() * sizeof(TableCell));
    layout.rows.push_back(row);
  }
  if (layout.rows.empty()) layout.rows.push_back({.cells = {{}}, .fault = "all cells are empty"});
  skip_to_table(layout, text.options());
  const TableRow& first = layout.rows[0];
  layout.width = first.width();
  // Without a header, the first row's last cells may be empty by chance.
  for (const TableRow& row : layout.rows) {
    if (!layout.has_heading)
      layout.width = std::clamp(row.width(), layout.width, first.cells.size());
  }
  layout.is_regular = std::ranges::all_of(layout.rows, [&](const TableRow& row) {
    return row.fault.empty() && row.width() <= layout.width && row.cells.size() >= layout.width;
  });
  choose_columns(layout, text.options().column);
  return layout;
}

}  // namespace

bool is_string_heading(std::string_view cell) {
  return is_in_any_case(cell, {"sequence", "sequences", "seq", "string", "strings", "text"});
}

bool holds_only(const TableLayout& layout, std::size_t column,
                bool (*is_string)(std::string_view)) {
  // Names such as "a" or "c" are too short.
  constexpr std::size_t least_mean_length = 4;
  std::size_t letters = 0;
  for (std::size_t row = 1; row < layout.rows.size(); ++row) {
    const auto& cells = layout.rows[row].cells;
    if (column >= cells.size() || cells[column].text.empty() || cells[column].is_missing())
      continue;
    if (!is_string(cells[column].text)) return false;
    letters += cells[column].text.size();
  }
  return letters > 0 && letters >= least_mean_length * (layout.rows.size() - 1);
}

TableLayout find_layout(const Text& text, std::string_view separators) {
  const auto merit = [](const TableLayout& layout) {
    return std::tuple(layout.has_heading, layout.width > 1, layout.is_regular,
                      layout.strings.has_value());
  };
  TableLayout best = layout_with(text, separators[0]);
  for (const char separator : separators.substr(1)) {
    TableLayout layout = layout_with(text, separator);
    if (merit(layout) > merit(best)) best = std::move(layout);
  }
  // Blanks are in much plain text, so they split only if a further column is asked for.
  const std::string& column = text.options().column;
  return best.width == 1 && is_digits(column) && !best.strings ? layout_with(text, ' ') : best;
}

}  // namespace lcsdd::internal
