#include "summary.hpp"

#include "console.hpp"

#include <lcsdd/problems/io/length_range.hpp>
#include <lcsdd/problems/io/names.hpp>

#include <fmt/format.h>

#include <set>

namespace lcsdd::internal {
namespace {

constexpr std::size_t longest_name = 60;
constexpr std::size_t most_witness_names = 20;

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

std::string describe_reading(const std::vector<Format>& formats) {
  std::set<std::string_view> ways;
  for (const Format format : formats) {
    if (format == Format::benchmark) ways.insert("benchmark format (a byte is a symbol)");
    if (format == Format::fasta) ways.insert("FASTA (case folded, gaps dropped)");
    if (format == Format::lines) ways.insert("one string per line (case matters)");
  }
  return fmt::format("{}", fmt::join(ways, "; "));
}

std::string witness_rows(const Instance& instance, const std::vector<std::size_t>& witness) {
  if (witness.empty()) return "";
  std::string rows =
      row("Witness", fmt::format("the bound holds for {} of the strings alone:", witness.size()));
  const std::size_t shown = std::min(witness.size(), most_witness_names);
  for (std::size_t i = 0; i < shown; ++i) {
    const std::string name = printable(instance.names[witness[i]], longest_name);
    rows += row("", fmt::format("{:>4}  {}", witness[i] + 1, name));
  }
  if (shown < witness.size()) {
    rows += row("", fmt::format("and {} more, which --json lists", witness.size() - shown));
  }
  return rows;
}

std::string_view describe_end(std::optional<StopReason> reason) {
  if (!reason) return "finished";
  if (reason == StopReason::time) return "ended by the time limit";
  return reason == StopReason::memory ? "ended by the memory limit" : "interrupted";
}

}  // namespace

std::string summarize(const Input& input, BoundMethod method, const Result& result) {
  std::string text = row("Instance", describe_instance(input.instance));
  text += row("Read as", describe_reading(input.formats));
  text += row("Upper bound", fmt::format("{} ({})", result.upper_bound,
                                         result.tight ? "tight: this is the length of an LCS"
                                                      : "no common subsequence is longer"));
  text += witness_rows(input.instance, result.witness);
  text += row("Root bound", std::to_string(result.root_bound));
  if (result.diagram_bound)
    text += row("Diagram", fmt::format("longest path {}", *result.diagram_bound));
  text += row("Method", fmt::format("{}, {}", name_of(method, method_names),
                                    describe_end(result.stopped_by)));
  text += row("Used",
              fmt::format("{:.2f} s, {}, {}", result.seconds,
                          readable_bytes(result.peak_memory_bytes), counted(result.nodes, "node")));
  return text;
}

}  // namespace lcsdd::internal
