#include "summary.hpp"

#include "console.hpp"
#include "input_rows.hpp"
#include "summary_rows.hpp"

#include <lcsdd/problems/common/rules.hpp>
#include <lcsdd/problems/common/solution.hpp>

#include <fmt/format.h>

#include <ostream>
#include <utility>

namespace lcsdd::internal {
namespace {

std::string witness_rows(const Instance& instance, const std::vector<std::size_t>& witness) {
  if (witness.empty()) return "";
  if (witness.size() == instance.strings.size()) return row("Witness", "all the strings");
  return row("Witness",
             fmt::format("the bound holds for {} of the strings alone:", witness.size())) +
         name_rows(instance, witness);
}

std::string costly_rows(const Instance& instance, const std::vector<CostlyString>& costly) {
  if (costly.empty()) return "";
  std::string rows = row("Costly", "leaving one string out gives a length of at least:");
  for (const auto [string, length] : costly) {
    rows += row("", fmt::format("{}: {}", numbered_name(instance, string), length));
  }
  return rows;
}

/// Such as "1-3 5 8-9", wrapped and set under a numbered name.
void write_ranges(std::ostream& out, const Instance& instance, const Result& result,
                  std::size_t string) {
  const std::string indent(5, ' ');
  std::string line = indent;
  // Counted from 1. Before the first place there is no range.
  std::size_t first = 0;
  std::size_t last = 0;
  const auto end_range = [&] {
    const std::string range =
        last > first ? fmt::format(" {}-{}", first, last) : fmt::format(" {}", first);
    if (line.size() + range.size() > value_columns) out << row("", std::exchange(line, indent));
    line += range;
  };
  for_each_place(result, instance, string, [&](std::size_t place) {
    if (first > 0 && place != last) end_range();
    if (first == 0 || place != last) first = place + 1;
    last = place + 1;
  });
  end_range();
  out << row("", line);
}

void write_positions(std::ostream& out, const Instance& instance, const Result& result) {
  if (result.solution->empty()) return;
  out << row("Positions", fmt::format("{}in each string, counted from 1:",
                                      result.positions.empty() ? "the earliest " : ""));
  for (std::size_t string = 0; string < instance.strings.size(); ++string) {
    out << row("", numbered_name(instance, string));
    write_ranges(out, instance, result, string);
  }
}

std::string optima_rows(const Instance& instance, const Optima& optima) {
  const std::size_t listed = optima.solutions.size();
  std::string rows = row("Optima", fmt::format("{} distinct{}", optima.count,
                                               listed == 0 ? ""
                                               : optima.count == std::to_string(listed)
                                                   ? ":"
                                                   : fmt::format(", the first {}:", listed)));
  for (std::size_t at = 0; at < listed; ++at) {
    rows += word_rows(fmt::format("  {}", at + 1), instance, optima.solutions[at]);
  }
  return rows;
}

std::string bound_rows(Problem problem, const Result& result) {
  const Value upper = result.upper_bound;
  const std::optional<Value> lower = length_of(result.solution);
  const std::string meaning = result.tight || lower == upper
                                  ? fmt::format("tight: this is the length of {}",
                                                problem == Problem::lcs ? "an LCS" : "an optimum")
                                  : fmt::format("no {} is longer", solution_noun(problem));
  std::string rows = row("Upper bound", fmt::format("{} ({})", upper, meaning));
  if (!lower) return rows;
  const char* verdict = result.tight ? "not optimal" : "not proved optimal";
  return row("Length", fmt::format("{} ({})", *lower, lower == upper ? "optimal" : verdict)) +
         rows + row("Gap", fmt::format("{} ({})", upper - *lower, readable_gap(*lower, upper)));
}

}  // namespace

void write_summary(std::ostream& out, const Input& input, std::string_view method,
                   const Result& result, bool with_positions) {
  const Instance& instance = input.instance;
  out << input_rows(input);
  if (result.infeasible) {
    out << infeasible_rows(instance);
    return;
  }
  out << bound_rows(instance.problem, result);
  if (result.solution) {
    out << word_rows("Subsequence", instance, *result.solution);
    if (with_positions) write_positions(out, instance, result);
  }
  if (result.optima) out << optima_rows(instance, *result.optima);
  out << costly_rows(instance, result.costly_strings);
  out << witness_rows(instance, result.witness);
  if (result.certified_bound)
    out << row("Certificate", fmt::format("proves the upper bound {}", *result.certified_bound));
  out << row("Root bound", std::to_string(result.root_bound));
  if (result.diagram_bound)
    out << row("Diagram", fmt::format("longest path {}", *result.diagram_bound));
  out << row("Method", fmt::format("{}, {}", method, describe_end(result.stopped_by)));
  out << row("Used",
             fmt::format("{:.2f} s, {}, {}", result.seconds,
                         readable_bytes(result.peak_memory_bytes), counted(result.nodes, "node")));
}

}  // namespace lcsdd::internal
