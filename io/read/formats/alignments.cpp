// Clustal and Stockholm: alignments in blocks, which differ in the lines around the rows.
#include <lcsdd/io/read/formats/readers.hpp>

#include <lcsdd/io/read/formats/block_alignment.hpp>
#include <lcsdd/io/read/words.hpp>

#include <algorithm>
#include <array>

namespace lcsdd::internal {
namespace {

/// The programs that write the Clustal format under their own name.
constexpr std::array<std::string_view, 6> clustal_titles = {
    "CLUSTAL", "MUSCLE (", "PROBCONS version", "MSAPROBS version", "Kalign (", "T-COFFEE"};

bool is_conservation(const Line& line) {
  return line.text.find_first_not_of(" \t*:.") == std::string_view::npos;
}

/// A row may end in the number of residues so far.
std::string_view without_count(std::string_view residues) {
  const std::size_t blank = residues.find_last_of(" \t");
  const bool has_count = blank != std::string_view::npos && is_digits(residues.substr(blank + 1));
  return has_count ? residues.substr(0, blank) : residues;
}

/// Only "#=GC SS_cons marks" and "#=GR name SS marks" matter here.
void read_markup(const Line& line, BlockAlignment& alignment) {
  std::string_view rest = line.text;
  const std::string_view kind = take_word(rest);
  const std::string_view subject = take_word(rest);
  if (kind == "#=GC" && subject == "SS_cons") alignment.add_structure(line, "", rest);
  if (kind == "#=GR" && take_word(rest) == "SS") alignment.add_structure(line, subject, rest);
}

}  // namespace

bool starts_clustal(Lines lines) {
  const auto is_start = [&](std::string_view title) { return lines->text.starts_with(title); };
  return std::ranges::any_of(clustal_titles, is_start);
}

bool starts_stockholm(Lines lines) {
  const auto is_title = [](const Line& line) { return line.text.starts_with("# STOCKHOLM"); };
  return is_title(
      *lines.find([&](const Line& line) { return is_title(line) || !is_comment(line); }));
}

void read_clustal(const Text& text, InstanceBuilder& builder) {
  BlockAlignment alignment(text);
  Lines lines = text.lines();
  if (starts_clustal(lines.skip_comments())) lines.take();
  for (; lines; lines.take()) {
    if (starts_clustal(lines)) {
      alignment.deliver(builder, lines->number);
    } else if (!is_conservation(*lines)) {
      std::string_view rest = lines->text;
      const std::string_view name = take_word(rest);
      alignment.add_row(lines, name, without_count(rest));
    }
  }
  alignment.deliver(builder, lines->number);
}

void read_stockholm(const Text& text, InstanceBuilder& builder) {
  BlockAlignment alignment(text);
  bool is_closed = false;
  Lines lines = text.lines();
  for (; lines; ++lines) {
    std::string_view rest = lines->text;
    if (is_comment(*lines)) {
      if (rest.starts_with("# STOCKHOLM") || rest.starts_with("#=")) is_closed = false;
      read_markup(*lines, alignment);
      continue;
    }
    const std::string_view name = take_word(rest);
    is_closed = name == "//";
    if (is_closed) {
      alignment.deliver(builder, lines->number);
    } else {
      alignment.add_row(lines, name, rest);
    }
  }
  if (!is_closed) text.fail(lines->number, "the file ends before the line '//'; is it cut off?");
}

}  // namespace lcsdd::internal
