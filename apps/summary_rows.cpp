#include "summary_rows.hpp"

#include "console.hpp"

#include <lcsdd/problems/io/length_range.hpp>

#include <fmt/format.h>

#include <set>

namespace lcsdd::internal {
namespace {

constexpr std::size_t longest_name = 60;
constexpr std::size_t most_names = 20;

std::string describe_reading(const std::vector<Format>& formats) {
  std::set<std::string_view> ways;
  for (const Format format : formats) {
    if (format == Format::benchmark) ways.insert("benchmark format (a byte is a symbol)");
    if (format == Format::fasta) ways.insert("FASTA (case folded, gaps dropped)");
    if (format == Format::lines) ways.insert("one string per line (case matters)");
  }
  return fmt::format("{}", fmt::join(ways, "; "));
}

}  // namespace

std::string row(std::string_view label, std::string_view value) {
  return fmt::format("{:<13}{}\n", label, value);
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string describe_instance(const Instance& instance) {
  const auto [shortest, longest] = length_range(instance);
  return fmt::format("{} of length {}{}, {}", counted(instance.strings.size(), "string"), shortest,
                     shortest == longest ? "" : fmt::format(" to {}", longest),
                     counted(instance.alphabet.size(), "distinct symbol"));
}

std::string numbered_name(const Instance& instance, std::size_t string) {
  return fmt::format("{:>4}  {}", string + 1, printable(instance.names[string], longest_name));
}

std::string name_rows(const Instance& instance, const std::vector<std::size_t>& strings) {
  std::string rows;
  const std::size_t shown = std::min(strings.size(), most_names);
  for (std::size_t i = 0; i < shown; ++i) {
    rows += row("", numbered_name(instance, strings[i]));
  }
  if (shown < strings.size()) {
    rows += row("", fmt::format("and {} more, which --json lists", strings.size() - shown));
  }
  return rows;
}

std::string word_rows(std::string_view label, const Instance& instance, const Word& word) {
  if (word.empty()) return row(label, "(empty)");
  std::string rows;
  std::string line;
  for (std::size_t i = 1; i <= word.size(); ++i) {
    line += instance.alphabet[word[i - 1]];
    if (i % value_columns != 0 && i < word.size()) continue;
    rows += row(rows.empty() ? label : "", printable(line));
    line.clear();
  }
  return rows;
}

std::string input_rows(const Input& input) {
  return row("Instance", describe_instance(input.instance)) +
         row("Read as", describe_reading(input.formats));
}

std::string_view describe_end(std::optional<StopReason> reason) {
  if (!reason) return "finished";
  if (reason == StopReason::time) return "ended by the time limit";
  return reason == StopReason::memory ? "ended by the memory limit" : "interrupted";
}

}  // namespace lcsdd::internal
