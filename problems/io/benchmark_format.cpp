// The format of the public LCS benchmarks: "strings alphabet", then "length string" on each line.
//
// The header's alphabet size is wrong in many published files, so it is ignored. The counts and
// lengths are checked, which exposes a file that was cut off.
#include <lcsdd/problems/io/readers.hpp>

#include <fmt/core.h>

namespace lcsdd::internal {
namespace {

Record read_string(const Text& text, const Line& line) {
  std::string_view string = line.text;
  const auto length = take_number(string);
  if (!length) {
    text.fail(line.number,
              "expected a length and a string, as the first line announces the benchmark format; "
              "for one string per line use --format lines");
  }
  if (*length != string.size()) {
    const bool cut_off = string.size() < *length && text.ends_within(line);
    text.fail(line.number, fmt::format("the length is given as {}, but the string has {} bytes{}",
                                       *length, string.size(), cut_off ? "; is it cut off?" : ""));
  }
  return {.name = text.name_at(line), .symbols = decode_latin1(string), .line = line.number};
}

}  // namespace

std::optional<std::size_t> benchmark_count(std::string_view line) {
  const auto count = take_number(line);
  return count && take_number(line) && line.empty() ? count : std::nullopt;
}

std::vector<Record> read_benchmark(const Text& text) {
  const auto& lines = text.lines();
  const auto count = benchmark_count(lines[0].text);
  if (!count) text.fail(lines[0].number, "expected the number of strings and the alphabet size");
  if (*count == 0) text.fail(lines[0].number, "the header announces no strings");

  std::vector<Record> records;
  for (std::size_t i = 1; i < lines.size(); ++i) {
    records.push_back(read_string(text, lines[i]));
    if (i > *count) {
      text.fail(lines[i].number, fmt::format("more strings than the {} in the header", *count));
    }
  }
  if (records.size() < *count) {
    text.fail(lines.back().number,
              fmt::format("the file ends after {} of the {} strings in the header; is it cut off?",
                          records.size(), *count));
  }
  return records;
}

}  // namespace lcsdd::internal
