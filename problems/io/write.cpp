#include <lcsdd/problems/io/write.hpp>

#include <lcsdd/problems/io/solution.hpp>
#include <lcsdd/problems/io/unicode.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

namespace lcsdd {
namespace internal {
namespace {

constexpr std::size_t fasta_width = 70;

/// Whether every symbol is one character that `allowed` accepts.
bool all_symbols(const Instance& instance, bool (*allowed)(Symbol)) {
  return std::ranges::all_of(instance.alphabet, [&](const std::string& symbol) {
    const CodePoints code_points = decode(symbol);
    return code_points.size() == 1 && allowed(code_points[0]);
  });
}

bool is_residue(Symbol code_point) {
  return (code_point >= 'A' && code_point <= 'Z') || code_point == '*';
}
bool is_byte(Symbol code_point) { return code_point > ' ' && code_point <= 0xFF; }
bool is_text(Symbol code_point) { return code_point >= ' ' && code_point != 0xFEFF; }

void require(bool condition, const char* cause) {
  if (!condition) throw std::invalid_argument(cause);
}

std::string write_fasta(const Instance& instance) {
  require(all_symbols(instance, is_residue), "FASTA holds only the symbols A to Z and *");
  std::string text;
  for (std::size_t i = 0; i < instance.strings.size(); ++i) {
    const std::string name = i < instance.names.size() ? instance.names[i] : "";
    require(name.find_first_of("\r\n") == std::string::npos, "a FASTA name must be one line");
    text += fmt::format(">{}\n", name);
    const std::string sequence = spell(instance.strings[i], instance);
    for (std::size_t at = 0; at < sequence.size(); at += fasta_width) {
      text.append(sequence, at, fasta_width).push_back('\n');
    }
  }
  return text;
}

std::string write_benchmark(const Instance& instance) {
  require(all_symbols(instance, is_byte), "the benchmark format holds only bytes above the space");
  std::vector<std::string> bytes;
  for (const auto& symbol : instance.alphabet) {
    bytes.emplace_back(1, static_cast<char>(decode(symbol)[0]));
  }
  std::string text = fmt::format("{}\t{}\n", instance.strings.size(), bytes.size());
  for (const auto& string : instance.strings) {
    text += fmt::format("{}\t{}\n", string.size(), spell(string, {.alphabet = bytes}));
  }
  return text;
}

std::string write_lines(const Instance& instance) {
  require(all_symbols(instance, is_text), "a line holds only single, printable characters");
  std::string text;
  for (const auto& string : instance.strings) {
    const std::string line = spell(string, instance);
    require(!line.empty() && !line.ends_with(' '), "a line cannot be empty or end in a space");
    text.append(line).push_back('\n');
  }
  return text;
}

Format format_for(const Instance& instance) {
  if (all_symbols(instance, is_residue)) return Format::fasta;
  return all_symbols(instance, is_byte) ? Format::benchmark : Format::lines;
}

}  // namespace
}  // namespace internal

std::string to_text(const Instance& instance, Format format) {
  if (format == Format::automatic) format = internal::format_for(instance);
  if (format == Format::fasta) return internal::write_fasta(instance);
  if (format == Format::benchmark) return internal::write_benchmark(instance);
  return internal::write_lines(instance);
}

}  // namespace lcsdd
