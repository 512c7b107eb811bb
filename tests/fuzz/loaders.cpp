// The loaders of saved results and diagrams, and the checker of certificates.
#include "targets.hpp"

#include "../io/packing.hpp"

#include <check/checker.hpp>
#include <lcsdd/io/diagram/json.hpp>
#include <lcsdd/io/results/result_json.hpp>
#include <lcsdd/problems/common/run.hpp>

#include <sys/mman.h>
#include <unistd.h>

#include <stdexcept>

/// The diagram's loader needs only this of run.cpp, which would bring in the whole engine.
void lcsdd::internal::require(bool condition, const char* message) {
  if (!condition) throw std::invalid_argument(message);
}

namespace lcsdd::fuzz {
namespace {

/// The path of a file in memory that holds `bytes`, until the next call.
std::string path_to(const std::string& bytes) {
  static const int file = memfd_create("diagram", 0);
  expect(
      ftruncate(file, 0) == 0 && pwrite(file, bytes.data(), bytes.size(), 0) == std::ssize(bytes),
      "a file in memory can be written");
  return "/proc/self/fd/" + std::to_string(file);
}

}  // namespace

void load_result(const std::string& bytes) {
  try {
    internal::parse_result({"in", bytes});
  } catch (const InputError& error) {
    expect(std::string_view(error.what()).starts_with("in:"), "an error names its file");
  }
}

/// A bound that it accepts must hold, which the textbook's table tells for two strings.
void load_certificate(const std::string& bytes) {
  check::Claim claim;
  try {
    claim = check::check_certificate(path_to(test::gzip(bytes)),
                                     {.memory_bytes = 64 << 20, .nodes = 5000});
  } catch (const std::runtime_error&) {
    return;
  }
  if (claim.strings.size() != 2) return;
  std::vector<int> row(claim.strings[1].size() + 1);
  for (const int letter : claim.strings[0]) {
    const std::vector<int> above = row;
    for (std::size_t at = 1; at < row.size(); ++at) {
      row[at] =
          std::max(row[at - 1], claim.strings[1][at - 1] == letter ? above[at - 1] + 1 : above[at]);
    }
  }
  expect(claim.lower_bound <= row.back() && row.back() <= claim.upper_bound, "the bounds hold");
}

void load_diagram(const std::string& bytes) {
  const std::string path = path_to(bytes);
  try {
    const CompiledDiagram diagram = read_diagram(path);
    expect(diagram.states.size() == diagram.nodes.size() * diagram.strings.size(),
           "each node has a state");
    for (const CompiledDiagram::Arc& arc : diagram.arcs) {
      expect(arc.from < arc.to && arc.to < diagram.nodes.size(), "arcs lead to later nodes");
      expect(arc.symbol == internal::no_symbol || arc.symbol < diagram.instance.alphabet.size(),
             "an arc's symbol is in the alphabet");
    }
  } catch (const InputError& error) {
    expect(std::string_view(error.what()).starts_with(path), "an error names its file");
  }
}

}  // namespace lcsdd::fuzz
