#include <lcsdd/io/read/formats/readers.hpp>

#include <lcsdd/io/read/formats/residues.hpp>
#include <lcsdd/io/read/formats/table_layout.hpp>
#include <lcsdd/io/read/text.hpp>

#include <fmt/core.h>

#include <algorithm>

namespace lcsdd::internal {
namespace {

/// Whether `separator` splits every line into the same number of fields, and into more than one.
bool splits_evenly(const Lines& lines, char separator) {
  const auto count = [&](const Line& line) { return std::ranges::count(line.text, separator); };
  const auto first = count(*lines);
  return first > 0 && lines.next() &&
         !lines.find([&](const Line& line) { return count(line) != first; });
}

bool lacks_number(Line line) { return !take_number(line.text) || line.text.empty(); }

bool is_no_molecule(const Line& line) {
  const auto is_capital = [](char byte) { return is_letter(byte) && !is_lower(byte); };
  return !is_comment(line) && !is_nucleotides(line.text) &&
         !std::ranges::all_of(line.text, is_capital);
}

/// A common heading, or any other text above molecules.
bool starts_with_title(const Lines& lines) {
  const Lines rest = lines.next();
  return rest &&
         (is_string_heading(lines->text) || (is_no_molecule(*lines) && !rest.find(is_no_molecule)));
}

/// Whether all lines but a shorter last one have a width that programs wrap sequences at.
bool is_wrapped(const Lines& lines) {
  const std::size_t width = lines->text.size();
  if (width % 10 != 0 || width < 50 || width > 80 || is_no_molecule(*lines)) return false;
  const Lines odd = lines.find([&](const Line& line) { return line.text.size() != width; });
  return odd && odd->text.size() < width && !odd.next() && odd->number > lines.next()->number;
}

}  // namespace

void warn_of_other_formats(const Text& text) {
  const Lines lines = text.lines().skip_comments();
  if (!lines) return;
  if (splits_evenly(lines, ',') || splits_evenly(lines, '\t') || splits_evenly(lines, ';')) {
    text.warn(0,
              "this looks like a table, but each whole line is read as a string; use --column or "
              "--format lines");
  } else if (!lines.find(lacks_number)) {
    text.warn(0,
              "the lines start with numbers, but each digit and blank is a symbol; use --format "
              "tokens or lines");
  } else if (starts_with_title(lines)) {
    text.warn(lines->number,
              fmt::format("this looks like a title, but is read as a string; use --skip-lines {} "
                          "or --format lines",
                          lines->number));
  } else if (is_wrapped(lines)) {
    text.warn(0,
              "this looks like one wrapped sequence, but each line is read as a string; put a line "
              "'>name' above it, or use --format lines");
  }
}

}  // namespace lcsdd::internal
