// Whatever a reader accepts must be a sound instance, which survives being written and read again.
#include "targets.hpp"

#include <lcsdd/io/read.hpp>
#include <lcsdd/io/read/unicode.hpp>
#include <lcsdd/io/write.hpp>

#include <algorithm>
#include <functional>
#include <optional>
#include <set>
#include <stdexcept>
#include <utility>

namespace lcsdd::fuzz {
namespace {

const Limits small_limits{.seconds = std::nullopt, .memory_bytes = 64 << 20};

/// The options come from a hash, so that every input is a plain file. Most keep their default.
ReadOptions draw_options(Format format, std::size_t hash) {
  const auto one_in = [&](std::size_t count) {
    return std::exchange(hash, hash / count) % count == 0;
  };
  ReadOptions options{.format = format, .limits = small_limits};
  if (one_in(2)) return options;
  if (one_in(2)) options.problem = one_in(3) ? Problem::constrained : Problem::arc_preserving;
  if (options.problem == Problem::constrained && one_in(2)) options.pattern = "a-\xE9 1";
  if (one_in(8)) options.records = {"2-3", "1"};
  if (one_in(4)) options.letter_case = one_in(2) ? Case::keep : Case::fold;
  if (one_in(4)) options.gaps = one_in(2) ? Gaps::keep : Gaps::drop;
  if (one_in(4)) options.drop_ambiguous = AmbiguityCodes::nucleotide;
  if (one_in(16)) options.encoding = "UTF-8";
  if (one_in(16)) options.skip_lines = 1;
  if (one_in(4)) options.comments = one_in(2) ? Comments::keep : Comments::skip;
  options.u_as_t = one_in(4);
  options.tokens = one_in(16);
  if (format == Format::csv || format == Format::tsv || one_in(16)) {
    if (one_in(2)) options.column = one_in(2) ? "2" : "id";
    if (one_in(2)) options.header = one_in(2) ? Header::present : Header::absent;
  }
  return options;
}

void expect_sound_arcs(const Instance& instance) {
  const bool has_arcs = instance.problem == Problem::arc_preserving;
  expect(instance.arcs.size() == (has_arcs ? 2 : 0), "only arc-preserving has arcs");
  for (std::size_t i = 0; i < instance.arcs.size(); ++i) {
    std::set<std::uint32_t> ends;
    for (const BasePair& arc : instance.arcs[i]) {
      expect(arc.first < arc.second && arc.second < instance.strings.at(i).size(), "arcs fit");
      expect(ends.insert(arc.first).second && ends.insert(arc.second).second, "ends differ");
    }
  }
}

void expect_sound(const Instance& instance) {
  expect(!instance.strings.empty(), "there is a string");
  expect(instance.names.size() == instance.strings.size(), "each string has a name");
  expect(std::ranges::all_of(instance.names, internal::is_utf8), "names are UTF-8");
  expect(std::ranges::all_of(instance.alphabet, internal::is_utf8), "symbols are UTF-8");
  const std::set<std::string> distinct(instance.alphabet.begin(), instance.alphabet.end());
  expect(distinct.size() == instance.alphabet.size() && !distinct.contains(""), "symbols differ");
  std::vector<bool> occurs(instance.alphabet.size());
  for (const auto& string : instance.strings) {
    for (const Symbol symbol : string) occurs.at(symbol) = true;
  }
  for (const Symbol symbol : instance.pattern) occurs.at(symbol) = true;
  expect(std::ranges::count(occurs, false) == 0, "each symbol occurs");
  expect_sound_arcs(instance);
}

std::optional<std::string> write_if_possible(const Instance& instance, Format format) {
  try {
    return to_text(instance, format);
  } catch (const std::invalid_argument&) {
    return std::nullopt;
  }
}

void expect_round_trip(Instance instance, Format format) {
  // A name or a first line could be the signature of another kind of file.
  instance.names.clear();
  const auto text = write_if_possible(instance, format);
  if (!text) return;
  const ReadOptions options{.format = format,
                            .problem = instance.problem,
                            .limits = small_limits,
                            .comments = Comments::keep};
  const Instance again = parse_instance({{"again", "\n" + *text}}, options).instance;
  expect(again.strings == instance.strings && again.alphabet == instance.alphabet &&
             again.pattern == instance.pattern && again.arcs == instance.arcs,
         "what was written reads back");
}

std::optional<Input> read_if_possible(const std::string& bytes, const ReadOptions& options) {
  try {
    return parse_instance({{"in", bytes}}, options);
  } catch (const InputError& error) {
    expect(std::string_view(error.what()).starts_with("in:"), "an error names its file");
  } catch (const std::invalid_argument& error) {
    expect(std::string_view(error.what()).starts_with("--"), "a misuse names its option");
  }
  return std::nullopt;
}

}  // namespace

void read_as(Format format, const std::string& bytes) {
  const auto input = read_if_possible(bytes, draw_options(format, std::hash<std::string>()(bytes)));
  if (!input) return;
  expect_sound(input->instance);
  expect_round_trip(input->instance, input->formats[0]);
}

}  // namespace lcsdd::fuzz
