#include "input_rows.hpp"

#include "console.hpp"
#include "summary_rows.hpp"

#include <lcsdd/problems/common/solution.hpp>

#include <fmt/format.h>

namespace lcsdd::internal {
namespace {

std::string variant_rows(const Instance& instance) {
  if (instance.problem == Problem::constrained) {
    return row("Pattern", instance.pattern.empty()
                              ? "(empty)"
                              : printable(spell(instance.pattern, instance), value_columns));
  }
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
