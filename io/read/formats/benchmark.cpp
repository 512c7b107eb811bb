// The formats of the public benchmarks, whose header starts with "strings alphabet".
//
// The header's alphabet size is wrong in many published files, so it is ignored. The counts and
// lengths are checked, which exposes a file that was cut off.
#include <lcsdd/io/read/formats/readers.hpp>

#include <lcsdd/io/read/text.hpp>
#include <lcsdd/io/read/unicode.hpp>

#include <fmt/format.h>

namespace lcsdd::internal {
namespace {

struct BenchmarkHeader {
  std::size_t strings = 0;
  std::optional<std::size_t> pattern_length{};
};

std::optional<BenchmarkHeader> parse_header(std::string_view line) {
  const auto strings = take_number(line);
  if (!strings || !take_number(line)) return std::nullopt;
  const BenchmarkHeader header{*strings, take_number(line)};
  return line.empty() ? std::optional(header) : std::nullopt;
}

std::optional<std::size_t> lone_number(std::string_view line) {
  const auto number = take_number(line);
  return line.empty() ? number : std::nullopt;
}

/// An editor that saves the file as UTF-8 keeps the number of characters, but not that of bytes.
bool has_characters(std::string_view string, std::size_t length) {
  return string.size() > length && count_characters(string) == length && is_utf8(string);
}

Record take_string(const Text& text, Lines& lines, const InstanceBuilder& /*builder*/) {
  const Line line = lines.take();
  std::string_view string = line.text;
  const auto length = take_number(string);
  if (!length) {
    text.fail(line.number,
              "expected a length and a string, as the first line announces the benchmark format; "
              "for one string per line use --format lines");
  }
  const bool utf8 = has_characters(string, *length);
  if (!utf8 && *length != string.size()) {
    const char* hint = string.size() < *length && line.unfinished ? "; is it cut off?"
                       : is_integers(string) ? "; for lines of numbers use --format tokens"
                                             : "";
    text.fail(line.number, fmt::format("the length is given as {}, but the string has {} bytes{}",
                                       *length, string.size(), hint));
  }
  return {.line = line.number, .text = string, .utf8 = utf8};
}

Record take_integers(const Text& text, Lines& lines, const InstanceBuilder& builder) {
  const Line head = lines.take();
  const auto length = lone_number(head.text);
  if (!length) {
    text.fail(head.number,
              "expected the length of a string, alone on its line; for plain lines of numbers use "
              "--format tokens");
  }
  if (*length == 0) return {.line = head.number};
  builder.expect_length(*length, head.number);
  const Line line = lines.take();
  std::size_t count = 0;
  for (std::string_view rest = line.text; !rest.empty(); ++count) {
    const std::string_view word = take_word(rest);
    text.budget().work(word.size());
    if (!is_integers(word)) text.fail(line.number, "expected an integer, not " + quote(word));
  }
  if (count != *length) {
    text.fail(line.number,
              fmt::format("the length is given as {}, but the string has {} integers{}", *length,
                          count, count < *length && !lines ? "; is it cut off?" : ""));
  }
  return {.line = line.number, .text = line.text};
}

BenchmarkHeader take_header(const Text& text, Lines& lines, const InstanceBuilder& builder,
                            bool with_pattern) {
  const Line line = lines.skip_comments().take();
  const auto header = parse_header(line.text);
  if (!header || header->pattern_length.has_value() != with_pattern) {
    text.fail(line.number,
              with_pattern
                  ? "expected the number of strings, the alphabet size and the pattern's length"
                  : "expected the number of strings and the alphabet size");
  }
  builder.expect_strings(header->strings, line.number);
  return *header;
}

void read_strings(const Text& text, Lines lines, InstanceBuilder& builder, std::size_t count,
                  Record (*take)(const Text&, Lines&, const InstanceBuilder&)) {
  std::size_t found = 0;
  for (; lines; ++found) {
    const Record record = take(text, lines, builder);
    if (found == count) {
      text.fail(record.line, fmt::format("more strings than the {} in the header", count));
    }
    builder.add(record);
  }
  if (found < count) {
    text.fail(lines->number,
              fmt::format("the file ends after {} of the {} strings in the header; is it cut off?",
                          found, count));
  }
}

/// The numbers of strings and of patterns.
using PatternCounts = std::optional<std::pair<std::size_t, std::size_t>>;

/// "|S|=10 Sigma=4 |P|=5 k=2" for required patterns, and "10 4 0 2" for forbidden ones.
PatternCounts parse_counts(std::string_view line, PatternKind kind) {
  const bool has_keys = kind == PatternKind::required;
  std::vector<std::size_t> numbers;
  for (const std::string_view key : {"|S|=", "Sigma=", "|P|=", "k="}) {
    if (has_keys && !line.starts_with(key)) return std::nullopt;
    if (has_keys) line.remove_prefix(key.size());
    const auto number = take_number(line);
    if (!number) return std::nullopt;
    numbers.push_back(*number);
  }
  if (!line.empty() || (!has_keys && numbers[2] != 0)) return std::nullopt;
  return std::pair(numbers[0], numbers[3]);
}

void read_with_patterns(const Text& text, InstanceBuilder& builder, PatternKind kind) {
  Lines lines = text.lines().skip_comments();
  const Line header = lines.take();
  const PatternCounts counts = parse_counts(header.text, kind);
  if (!counts) {
    text.fail(
        header.number,
        kind == PatternKind::required
            ? "expected a line such as \"|S|=10 Sigma=4 |P|=5 k=2\""
            : "expected the number of strings, the alphabet size, 0 and the number of patterns");
  }
  const auto [strings, patterns] = *counts;
  builder.expect_strings(strings, header.number);
  std::size_t found = 0;
  for (; lines; ++found) {
    const Record record = take_string(text, lines, builder);
    found < strings ? builder.add(record) : builder.add_pattern(kind, record);
  }
  if (found >= strings && found - strings == patterns) return;
  text.fail(
      lines->number,
      fmt::format("the header announces {} strings and {} patterns, but {} lines follow{}", strings,
                  patterns, found, found < strings + patterns ? "; is the file cut off?" : ""));
}

}  // namespace

bool starts_patterns(Lines lines) { return lines->text.starts_with("|S|="); }

bool starts_restricted(Lines lines) {
  if (!parse_counts(lines.take().text, PatternKind::forbidden)) return false;
  return is_length_and_string(lines->text) && !is_integers(lines->text);
}

void read_patterns(const Text& text, InstanceBuilder& builder) {
  read_with_patterns(text, builder, PatternKind::required);
}

void read_restricted(const Text& text, InstanceBuilder& builder) {
  read_with_patterns(text, builder, PatternKind::forbidden);
}

bool is_benchmark_header(std::string_view line) {
  const auto header = parse_header(line);
  return header && !header->pattern_length;
}

bool is_length_and_string(std::string_view line) {
  const auto length = take_number(line);
  return length && !line.empty() && (*length == line.size() || has_characters(line, *length));
}

bool starts_benchmark(Lines lines) {
  return is_benchmark_header(lines.take().text) && is_length_and_string(lines->text);
}

bool starts_constrained(Lines lines) {
  const auto header = parse_header(lines.take().text);
  if (!header || !header->pattern_length) return false;
  // Lines of plain numbers are tokens, unless they agree with the header.
  std::string_view pattern = lines->text;
  const auto length = take_number(pattern);
  return length &&
         (is_integers(pattern) ? length == header->pattern_length && length == pattern.size()
                               : is_length_and_string(lines->text));
}

bool starts_repetition_free(Lines lines) {
  if (!is_benchmark_header(lines.take().text)) return false;
  // An empty string looks the same in the benchmark format.
  while (lone_number(lines->text) == 0U) lines.take();
  return lone_number(lines->text).has_value();
}

void read_benchmark(const Text& text, InstanceBuilder& builder) {
  Lines lines = text.lines();
  const BenchmarkHeader header = take_header(text, lines, builder, false);
  read_strings(text, lines, builder, header.strings, take_string);
}

void read_constrained(const Text& text, InstanceBuilder& builder) {
  Lines lines = text.lines();
  const BenchmarkHeader header = take_header(text, lines, builder, true);
  if (!lines) text.fail(lines->number, "the file ends before the pattern; is it cut off?");
  const Record pattern = take_string(text, lines, builder);
  const std::size_t length = pattern.utf8 ? count_characters(pattern.text) : pattern.text.size();
  if (length != header.pattern_length) {
    text.fail(pattern.line, fmt::format("the pattern has length {}, but the header gives {}",
                                        length, header.pattern_length.value_or(0)));
  }
  builder.add_pattern(PatternKind::required, pattern);
  read_strings(text, lines, builder, header.strings, take_string);
}

void read_repetition_free(const Text& text, InstanceBuilder& builder) {
  Lines lines = text.lines();
  const BenchmarkHeader header = take_header(text, lines, builder, false);
  read_strings(text, lines, builder, header.strings, take_integers);
}

}  // namespace lcsdd::internal
