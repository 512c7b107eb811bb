#include <lcsdd/io/write.hpp>

#include <lcsdd/io/read/formats/brackets.hpp>
#include <lcsdd/io/read/text.hpp>
#include <lcsdd/io/read/unicode.hpp>
#include <lcsdd/problems/common/rules.hpp>
#include <lcsdd/problems/common/solution.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

namespace lcsdd {
namespace internal {
namespace {

constexpr std::size_t fasta_width = 70;

/// Whether every symbol is one character that `allowed` accepts.
bool all_symbols(const Instance& instance, bool (*allowed)(Symbol)) {
  return !instance.tokens && std::ranges::all_of(instance.alphabet, [&](const std::string& symbol) {
    const CodePoints code_points = decode(symbol);
    return code_points.size() == 1 && allowed(code_points[0]);
  });
}

bool is_capital_or_star(Symbol code_point) {
  return (code_point >= 'A' && code_point <= 'Z') || code_point == '*';
}
bool is_byte(Symbol code_point) { return code_point > ' ' && code_point <= 0xFF; }
bool is_text(Symbol code_point) { return code_point >= ' ' && code_point != 0xFEFF; }

void require_fit(bool condition, const char* cause) {
  if (!condition) throw std::invalid_argument(cause);
}

std::string name_line(std::string_view marker, const Instance& instance, std::size_t string) {
  const std::string name = string < instance.names.size() ? instance.names[string] : "";
  require_fit(name.find_first_of("\r\n") == std::string::npos, "a name must be one line");
  return fmt::format("{}{}\n", marker, name);
}

std::string write_fasta(const Instance& instance) {
  require_fit(all_symbols(instance, is_capital_or_star),
              "FASTA holds only the symbols A to Z and *");
  std::string text;
  for (std::size_t i = 0; i < instance.strings.size(); ++i) {
    text += name_line(">", instance, i);
    const std::string sequence = spell(instance.strings[i], instance);
    for (std::size_t at = 0; at < sequence.size(); at += fasta_width) {
      text.append(sequence, at, fasta_width).push_back('\n');
    }
  }
  return text;
}

/// The two formats that hold several patterns each hold one kind.
std::string pattern_header(const Instance& instance, const std::vector<Pattern>& patterns,
                           Format format) {
  const PatternKind kind =
      format == Format::patterns ? PatternKind::required : PatternKind::forbidden;
  require_fit(std::ranges::count(patterns, kind, &Pattern::kind) == std::ssize(patterns),
              "this format does not hold all these kinds of pattern");
  return format == Format::patterns
             ? fmt::format("|S|={}\tSigma={}\t|P|={}\tk={}\n", instance.strings.size(),
                           instance.alphabet.size(), instance.pattern.size(), patterns.size())
             : fmt::format("{}\t{}\t0\t{}\n", instance.strings.size(), instance.alphabet.size(),
                           patterns.size());
}

std::string write_benchmark(const Instance& instance, Format format) {
  require_fit(all_symbols(instance, is_byte),
              "the benchmark format holds only bytes above the space");
  Instance bytes;
  for (const auto& symbol : instance.alphabet) {
    bytes.alphabet.emplace_back(1, static_cast<char>(decode(symbol)[0]));
  }
  const auto line = [&](const Word& word) {
    return fmt::format("{}\t{}\n", word.size(), spell(word, bytes));
  };
  if (format == Format::patterns || format == Format::restricted) {
    const std::vector<Pattern> patterns = patterns_of(instance);
    std::string text = pattern_header(instance, patterns, format);
    for (const Word& string : instance.strings) text += line(string);
    for (const Pattern& pattern : patterns) text += line(pattern.symbols);
    return text;
  }
  require_fit(instance.more_patterns.empty(), "this format holds only one pattern");
  const bool with_pattern = format == Format::constrained;
  std::string text = fmt::format("{}\t{}", instance.strings.size(), instance.alphabet.size());
  text +=
      with_pattern ? fmt::format("\t{}\n", instance.pattern.size()) + line(instance.pattern) : "\n";
  for (const auto& string : instance.strings) text += line(string);
  return text;
}

bool has_integers(const Instance& instance) {
  return instance.tokens && std::ranges::all_of(instance.alphabet, is_integers);
}

std::string write_repetition_free(const Instance& instance) {
  require_fit(has_integers(instance), "the repetition-free format holds only integer tokens");
  std::string text = fmt::format("{}\t{}\n", instance.strings.size(), instance.alphabet.size());
  for (const auto& string : instance.strings) {
    text += fmt::format("{}\n{}\n", string.size(), spell(string, instance));
  }
  return text;
}

/// Empty if the arcs cross too much.
std::optional<std::string> write_dot_bracket(const Instance& instance) {
  std::string text;
  for (std::size_t i = 0; i < instance.strings.size(); ++i) {
    const auto structure = to_brackets(instance.arcs[i], instance.strings[i].size());
    if (!structure) return std::nullopt;
    text += name_line(">", instance, i) +
            fmt::format("{}\n{}\n", spell(instance.strings[i], instance), *structure);
  }
  return text;
}

std::string write_bpseq(const Instance& instance) {
  std::string text;
  for (std::size_t i = 0; i < instance.strings.size(); ++i) {
    const Word& string = instance.strings[i];
    require_fit(!string.empty(), "BPSEQ cannot hold an empty string");
    std::vector<std::uint32_t> partners(string.size());
    for (const BasePair& arc : instance.arcs[i]) {
      partners.at(arc.first) = arc.second + 1;
      partners.at(arc.second) = arc.first + 1;
    }
    text += name_line("#Name: ", instance, i);
    for (std::size_t at = 0; at < string.size(); ++at) {
      text += fmt::format("{} {} {}\n", at + 1, instance.alphabet[string[at]], partners[at]);
    }
  }
  return text;
}

std::string write_structures(const Instance& instance, Format format) {
  require_fit(
      format == Format::automatic || format == Format::dot_bracket || format == Format::bpseq,
      "only dot-bracket and BPSEQ are written with arcs");
  require_fit(instance.arcs.size() == instance.strings.size(), "each string needs a list of arcs");
  require_fit(all_symbols(instance, is_capital_or_star),
              "an RNA holds only the symbols A to Z and *");
  if (format == Format::bpseq) return write_bpseq(instance);
  if (auto text = write_dot_bracket(instance)) return *std::move(text);
  require_fit(format == Format::automatic, "the arcs cross too much for dot-bracket; use BPSEQ");
  return write_bpseq(instance);
}

std::string write_lines(const Instance& instance) {
  std::string text;
  for (const auto& string : instance.strings) {
    const std::string line = spell(string, instance);
    require_fit(!line.empty() && !line.ends_with(' '), "a line cannot be empty or end in a space");
    text.append(line).push_back('\n');
  }
  return text;
}

bool is_token(const std::string& symbol) {
  return !symbol.empty() && std::ranges::all_of(decode(symbol), [](Symbol code_point) {
    return code_point != ' ' && is_text(code_point);
  });
}

/// Integers go with their lengths, as plain lines of them could be taken for a header.
Format format_for(const Instance& instance) {
  if (!instance.more_patterns.empty())
    return requires_symbols(instance) ? Format::patterns : Format::restricted;
  if (instance.problem == Problem::constrained) return Format::constrained;
  if (instance.tokens) return has_integers(instance) ? Format::repetition_free : Format::tokens;
  if (all_symbols(instance, is_capital_or_star)) return Format::fasta;
  return all_symbols(instance, is_byte) ? Format::benchmark : Format::lines;
}

std::string write_strings(const Instance& instance, Format format) {
  const bool has_patterns =
      format == Format::constrained || format == Format::patterns || format == Format::restricted;
  require_fit(has_patterns == (instance.problem == Problem::constrained),
              "only the formats constrained, patterns and restricted hold a pattern");
  switch (format) {
    case Format::fasta:
      return write_fasta(instance);
    case Format::benchmark:
    case Format::constrained:
    case Format::patterns:
    case Format::restricted:
      return write_benchmark(instance, format);
    case Format::repetition_free:
      return write_repetition_free(instance);
    case Format::lines:
      require_fit(all_symbols(instance, is_text), "a line holds only single, printable characters");
      return write_lines(instance);
    case Format::tokens:
      require_fit(instance.tokens && std::ranges::all_of(instance.alphabet, is_token),
                  "the tokens format holds only printable tokens without blanks");
      return write_lines(instance);
    default:
      throw std::invalid_argument("an instance without arcs is not written in this format");
  }
}

}  // namespace
}  // namespace internal

std::string to_text(const Instance& instance, Format format) {
  if (instance.problem == Problem::arc_preserving) {
    return internal::write_structures(instance, format);
  }
  if (format == Format::automatic) format = internal::format_for(instance);
  return internal::write_strings(instance, format);
}

}  // namespace lcsdd
