#include <lcsdd/problems/io/read.hpp>

#include <lcsdd/problems/io/detect.hpp>
#include <lcsdd/problems/io/load.hpp>
#include <lcsdd/problems/io/readers.hpp>
#include <lcsdd/problems/io/warnings.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <functional>
#include <stdexcept>
#include <utility>

namespace lcsdd {
namespace internal {
namespace {

/// What the symbols of a format are.
enum class Unit { byte, character, token, residue };

struct Reader {
  Format format;
  std::string_view title;
  Unit unit;
  void (*read)(const Text&, Collector&);
};

constexpr auto readers = std::to_array<Reader>({
    {Format::benchmark, "benchmark format", Unit::byte, read_benchmark},
    {Format::fasta, "FASTA", Unit::residue, read_fasta},
    {Format::lines, "one string per line", Unit::character, read_lines},
    {Format::constrained, "constrained format", Unit::byte, read_constrained},
    {Format::repetition_free, "repetition-free format", Unit::token, read_repetition_free},
    {Format::tokens, "one string per line", Unit::token, read_lines},
    {Format::dot_bracket, "dot-bracket", Unit::residue, read_dot_bracket},
    {Format::bpseq, "BPSEQ", Unit::residue, read_bpseq},
    {Format::ct, "CT", Unit::residue, read_ct},
});

/// In a molecule, lower case marks masked regions and gaps come from an alignment. Neither changes
/// the molecule.
Spelling spelling_of(Unit unit, const ReadOptions& options) {
  const bool is_molecule = unit == Unit::residue;
  return {.tokens = unit == Unit::token,
          .folds_case = options.letter_case == Case::automatic ? is_molecule
                                                               : options.letter_case == Case::fold,
          .drops_gaps = options.gaps == Gaps::automatic ? is_molecule : options.gaps == Gaps::drop};
}

std::string describe_reading(const Reader& reader, const Spelling& spelling) {
  std::string ways = spelling.folds_case ? "case folded" : "case matters";
  if (reader.unit == Unit::byte)
    ways = spelling.folds_case ? "a byte is a symbol, " + ways : "a byte is a symbol";
  if (spelling.tokens) ways = "a token is a symbol, " + ways;
  if (spelling.drops_gaps) ways += ", gaps dropped";
  if (!spelling.drops_gaps && reader.unit == Unit::residue) ways += ", gaps kept";
  return fmt::format("{} ({})", reader.title, ways);
}

void read_file(Text& text, Collector& collector, Input& input) {
  const Format format = choose_format(text);
  const auto reader = std::ranges::find(readers, format, &Reader::format);
  if (reader == readers.end()) throw std::invalid_argument("there is no such format");
  const Spelling spelling = spelling_of(reader->unit, text.options());
  collector.begin_file(text, spelling);
  reader->read(text, collector);
  collector.end_file();

  input.formats.push_back(format);
  std::string reading = describe_reading(*reader, spelling);
  if (std::ranges::count(input.readings, reading) == 0)
    input.readings.push_back(std::move(reading));
}

/// Holds only one file's bytes at a time.
Input read_files(std::size_t count, const std::function<Source(std::size_t, Allowance&)>& fetch,
                 const ReadOptions& options) {
  if (count == 0) throw std::invalid_argument("there is no file to read");
  Input input;
  Allowance allowance(options.limits);
  Collector collector(options, allowance, input);
  for (std::size_t i = 0; i < count; ++i) {
    Source source = fetch(i, allowance);
    require_text(source);
    Text text(std::move(source), options, allowance, input.warnings);
    read_file(text, collector, input);
  }
  collector.finish();
  warn_of_odd_instance(input.instance, input.warnings);
  return input;
}

}  // namespace
}  // namespace internal

Input parse_instance(std::vector<Source> sources, const ReadOptions& options) {
  const auto fetch = [&](std::size_t i, internal::Allowance& allowance) {
    allowance.enter(sources[i].name);
    allowance.borrow(sources[i].bytes.size());
    return std::move(sources[i]);
  };
  return internal::read_files(sources.size(), fetch, options);
}

Input read_instance(const std::vector<std::string>& paths, const ReadOptions& options) {
  if (std::count(paths.begin(), paths.end(), "-") > 1) {
    throw InputError("-", 0, "standard input can be read only once");
  }
  const auto fetch = [&](std::size_t i, internal::Allowance& allowance) {
    allowance.enter(paths[i]);
    return internal::load(paths[i]);
  };
  return internal::read_files(paths.size(), fetch, options);
}

}  // namespace lcsdd
