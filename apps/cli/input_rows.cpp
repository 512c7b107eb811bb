#include "input_rows.hpp"

#include "console.hpp"
#include "summary_rows.hpp"

#include <lcsdd/problems/common/rules.hpp>
#include <lcsdd/problems/common/solution.hpp>

#include <fmt/format.h>
#include <span>

namespace lcsdd::internal {
namespace {

std::string pattern_rows(const Instance& instance) {
  constexpr std::size_t max_shown = 10;
  const std::vector<Pattern> patterns = patterns_of(instance);
  if (patterns.empty()) return row("Pattern", "(empty)");
  std::string rows;
  for (const auto& [kind, symbols] :
       std::span(patterns).first(std::min(patterns.size(), max_shown))) {
    rows += row(kind == PatternKind::required    ? "Pattern"
                : kind == PatternKind::forbidden ? "Forbidden"
                                                 : "Not in a row",
                printable(spell(symbols, instance), value_columns));
  }
  return patterns.size() <= max_shown
             ? rows
             : rows + row("", fmt::format("and {} more", patterns.size() - max_shown));
}

std::string variant_rows(const Instance& instance) {
  if (instance.problem == Problem::constrained) return pattern_rows(instance);
  if (instance.arcs.size() != 2) return "";
  return row("Base pairs",
             fmt::format("{} and {}", instance.arcs[0].size(), instance.arcs[1].size()));
}

std::string list_rows(std::string_view label, const std::vector<std::string>& values) {
  std::string rows;
  for (const std::string& value : values) rows += row(rows.empty() ? label : "", printable(value));
  return rows;
}

}  // namespace

std::string describe_instance(const Instance& instance) {
  const auto [shortest, longest] = length_range(instance);
  return fmt::format("{} of length {}{}, {}", counted(instance.strings.size(), "string"), shortest,
                     shortest == longest ? "" : fmt::format(" to {}", longest),
                     counted(instance.alphabet.size(), "distinct symbol"));
}

std::string input_rows(const Input& input) {
  return row("Instance", describe_instance(input.instance)) + variant_rows(input.instance) +
         list_rows("Read as", input.readings) + list_rows("Changes", input.changes);
}

}  // namespace lcsdd::internal
