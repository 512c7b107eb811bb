#include "summary_rows.hpp"

#include "console.hpp"

#include <fmt/format.h>

namespace lcsdd::internal {
namespace {

constexpr std::size_t longest_name = 60;
constexpr std::size_t most_names = 20;

}  // namespace

std::string row(std::string_view label, std::string_view value) {
  return fmt::format("{:<13}{}\n", label, value);
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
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

std::string_view describe_end(std::optional<StopReason> reason) {
  if (!reason) return "finished";
  if (reason == StopReason::time) return "ended by the time limit";
  return reason == StopReason::memory ? "ended by the memory limit" : "interrupted";
}

}  // namespace lcsdd::internal
