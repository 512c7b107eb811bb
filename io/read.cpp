#include <lcsdd/io/read.hpp>

#include <lcsdd/io/read/encoding.hpp>
#include <lcsdd/io/read/formats/readers.hpp>
#include <lcsdd/io/read/load.hpp>

#include <fmt/format.h>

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
  void (*read)(const Text&, InstanceBuilder&);
};

constexpr auto readers = std::to_array<Reader>({
    {Format::benchmark, "benchmark format", Unit::byte, read_benchmark},
    {Format::fasta, "FASTA", Unit::residue, read_fasta},
    {Format::lines, "one string per line", Unit::character, read_lines},
    {Format::constrained, "constrained format", Unit::byte, read_constrained},
    {Format::repetition_free, "repetition-free format", Unit::token, read_repetition_free},
    {Format::tokens, "one string per line", Unit::token, read_tokens},
    {Format::dot_bracket, "dot-bracket", Unit::residue, read_dot_bracket},
    {Format::bpseq, "BPSEQ", Unit::residue, read_bpseq},
    {Format::ct, "CT", Unit::residue, read_ct},
    {Format::fastq, "FASTQ", Unit::residue, read_fastq},
    {Format::clustal, "Clustal", Unit::residue, read_clustal},
    {Format::stockholm, "Stockholm", Unit::residue, read_stockholm},
    {Format::csv, "CSV", Unit::character, read_csv},
    {Format::tsv, "TSV", Unit::character, read_tsv},
    {Format::phylip, "PHYLIP", Unit::residue, read_phylip},
    {Format::pir, "PIR", Unit::residue, read_pir},
    {Format::wrapped, "wrapped sequences", Unit::residue, read_wrapped},
    {Format::patterns, "format of required patterns", Unit::byte, read_patterns},
    {Format::restricted, "format of forbidden patterns", Unit::byte, read_restricted},
});

/// In a molecule, lower case marks masked regions and gaps come from an alignment. Neither changes
/// the molecule.
Spelling spelling_of(Unit unit, const ReadOptions& options) {
  const bool is_molecule = unit == Unit::residue;
  return {.tokens = unit == Unit::token || (unit == Unit::character && options.tokens),
          .folds_case = options.letter_case == Case::automatic ? is_molecule
                                                               : options.letter_case == Case::fold,
          .drops_gaps = options.gaps == Gaps::automatic ? is_molecule : options.gaps == Gaps::drop,
          .has_unknowns = is_molecule};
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

void read_file(Text& text, InstanceBuilder& builder, Input& input) {
  const Format format = choose_format(text);
  const auto reader = std::ranges::find(readers, format, &Reader::format);
  if (reader == readers.end()) throw std::invalid_argument("there is no such format");
  const Spelling spelling = spelling_of(reader->unit, text.options());
  if (text.options().tokens && !spelling.tokens) {
    text.fail(0, fmt::format("--tokens applies only to lines and tables, and this is {}; use "
                             "--format tokens",
                             reader->title));
  }
  builder.begin_file(text, spelling);
  reader->read(text, builder);
  builder.end_file();

  input.formats.push_back(format);
  std::string reading = describe_reading(*reader, spelling);
  if (std::ranges::count(input.readings, reading) == 0)
    input.readings.push_back(std::move(reading));
}

void refuse_idle_table_options(const ReadOptions& options, const std::vector<Format>& formats) {
  const auto is_table = [](Format format) {
    return format == Format::csv || format == Format::tsv;
  };
  if (asks_for_table(options) && std::ranges::none_of(formats, is_table)) {
    throw std::invalid_argument("--column and --header apply only to a CSV or TSV file");
  }
}

/// Holds only one file's bytes at a time.
Input read_files(std::size_t count,
                 const std::function<Source(std::size_t, ReadBudget&)>& source_of,
                 const ReadOptions& options) {
  if (count == 0) throw std::invalid_argument("there is no file to read");
  Input input;
  ReadBudget budget(options.limits);
  InstanceBuilder builder(options, budget, input);
  for (std::size_t i = 0; i < count; ++i) {
    Source source = source_of(i, budget);
    unpack(source, options.encoding, budget);
    require_text(source);
    Text text(std::move(source), count == 1, options, budget, input.warnings);
    read_file(text, builder, input);
  }
  budget.leave();
  refuse_idle_table_options(options, input.formats);
  builder.finish();
  warn_of_odd_instance(input.instance, options, budget, input.warnings);
  return input;
}

}  // namespace
}  // namespace internal

Input parse_instance(std::vector<Source> sources, const ReadOptions& options) {
  const auto source_of = [&](std::size_t i, internal::ReadBudget& budget) {
    budget.enter(sources[i].name);
    budget.borrow(sources[i].bytes.size());
    return std::move(sources[i]);
  };
  return internal::read_files(sources.size(), source_of, options);
}

Input read_instance(const std::vector<std::string>& paths, const ReadOptions& options) {
  if (std::count(paths.begin(), paths.end(), "-") > 1) {
    throw InputError("-", 0, "standard input can be read only once");
  }
  const auto source_of = [&](std::size_t i, internal::ReadBudget& budget) {
    return internal::fetch(paths[i], options.encoding, budget);
  };
  return internal::read_files(paths.size(), source_of, options);
}

}  // namespace lcsdd
