#include <lcsdd/problems/io/read.hpp>

#include <lcsdd/problems/io/detect.hpp>
#include <lcsdd/problems/io/load.hpp>
#include <lcsdd/problems/io/readers.hpp>
#include <lcsdd/problems/io/warnings.hpp>

#include <algorithm>
#include <iterator>
#include <stdexcept>
#include <utility>

namespace lcsdd {
namespace internal {
namespace {

std::vector<Record> read_records(const Text& text, Format format, Warnings& warnings) {
  if (format == Format::benchmark) return read_benchmark(text);
  if (format == Format::fasta) return read_fasta(text, warnings);
  return read_lines(text, warnings);
}

}  // namespace
}  // namespace internal

Input parse_instance(std::vector<Source> sources, const ReadOptions& options) {
  if (sources.empty()) throw std::invalid_argument("there is no file to read");
  Input input;
  std::vector<internal::Record> records;
  for (Source& source : sources) {
    internal::require_text(source);
    const internal::Text text(std::move(source));
    const Format format = internal::choose_format(text, options.format);
    auto found = internal::read_records(text, format, input.warnings);
    internal::warn_of_empty_records(text, found, input.warnings);
    std::move(found.begin(), found.end(), std::back_inserter(records));
    input.formats.push_back(format);
  }
  input.instance = internal::encode(std::move(records));
  input.instance.problem = options.problem;
  internal::warn_of_odd_instance(input.instance, input.warnings);
  return input;
}

Input read_instance(const std::vector<std::string>& paths, const ReadOptions& options) {
  if (std::count(paths.begin(), paths.end(), "-") > 1) {
    throw InputError("-", 0, "standard input can be read only once");
  }
  std::vector<Source> sources;
  std::transform(paths.begin(), paths.end(), std::back_inserter(sources), internal::load);
  return parse_instance(std::move(sources), options);
}

}  // namespace lcsdd
