#include "summary_rows.hpp"

#include "console.hpp"

#include <fmt/format.h>

#include <lcsdd/problems/common/rules.hpp>
#include <utility>

namespace lcsdd::internal {
namespace {

constexpr std::size_t longest_name = 60;
constexpr std::size_t max_names = 20;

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
  const std::size_t shown = std::min(strings.size(), max_names);
  for (std::size_t i = 0; i < shown; ++i) {
    rows += row("", numbered_name(instance, strings[i]));
  }
  if (shown < strings.size()) {
    rows += row("", fmt::format("and {} more, which --json lists", strings.size() - shown));
  }
  return rows;
}

std::string infeasible_rows(const Instance& instance) {
  const std::optional<std::size_t> string = string_without_pattern(instance);
  if (!string) return row("Infeasible", "no common subsequence obeys all the patterns");
  return row("Infeasible", fmt::format("this string does not hold {} pattern:",
                                       instance.more_patterns.empty() ? "the" : "a required")) +
         name_rows(instance, {*string});
}

std::string word_rows(std::string_view label, const Instance& instance, const Word& word) {
  if (word.empty()) return row(label, "(empty)");
  std::string rows;
  std::string line;
  std::size_t columns = 0;
  for (const Symbol symbol : word) {
    const std::string& text = instance.alphabet[symbol];
    const std::size_t width = instance.tokens ? text.size() + 1 : 1;
    if (columns > 0 && columns + width > value_columns) {
      rows += row(rows.empty() ? label : "", printable(std::exchange(line, "")));
      columns = 0;
    }
    line += instance.tokens && columns > 0 ? " " + text : text;
    columns += width;
  }
  rows += row(rows.empty() ? label : "", printable(line));
  return rows;
}

std::string_view describe_end(std::optional<StopReason> reason) {
  if (!reason) return "finished";
  if (reason == StopReason::time) return "ended by the time limit";
  return reason == StopReason::memory ? "ended by the memory limit" : "interrupted";
}

}  // namespace lcsdd::internal
