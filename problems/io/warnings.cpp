#include <lcsdd/problems/io/warnings.hpp>

#include <lcsdd/problems/io/words.hpp>

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace lcsdd::internal {
namespace {

class LetterCounts {
 public:
  explicit LetterCounts(const Instance& instance)
      : alphabet_(instance.alphabet), counts_(alphabet_.size()) {
    for (const auto& string : instance.strings) {
      for (const Symbol symbol : string) ++counts_[symbol];
    }
  }

  /// How often any of the ASCII `letters` occurs.
  std::size_t of(std::string_view letters) const {
    std::size_t sum = 0;
    for (std::size_t symbol = 0; symbol < counts_.size(); ++symbol) {
      if (letters.find(alphabet_[symbol]) != std::string_view::npos) sum += counts_[symbol];
    }
    return sum;
  }

  std::size_t total() const { return std::reduce(counts_.begin(), counts_.end()); }

 private:
  const std::vector<std::string>& alphabet_;
  std::vector<std::size_t> counts_;
};

/// Whether `separator` splits every line into the same number of fields, and into more than one.
bool is_table(const Lines& lines, char separator) {
  const auto count = [&](const Line& line) { return std::ranges::count(line.text, separator); };
  const auto first = count(*lines);
  return first > 0 && lines.next() &&
         !lines.find([&](const Line& line) { return count(line) != first; });
}

bool lacks_number(Line line) { return !take_number(line.text) || line.text.empty(); }

}  // namespace

void warn_of_other_formats(const Text& text) {
  const Lines lines = text.lines();
  if (lines->text.starts_with('#')) {
    text.warn(lines->number, "this looks like a comment, but is read as a string");
  }
  if (is_table(lines, ',') || is_table(lines, '\t') || is_table(lines, ';')) {
    text.warn(0, "this looks like a table, but each whole line is read as a string");
  } else if (!lines.find(lacks_number)) {
    text.warn(0, "the lines start with numbers, but each digit and blank is a symbol");
  }
}

void warn_of_odd_instance(const Instance& instance, Warnings& warnings) {
  if (instance.strings.size() == 1) {
    warnings.emplace_back("there is only one string, which is its own longest common subsequence");
  }
  if (instance.tokens) return;
  // In proteins and in text, T and U are different symbols on purpose.
  const LetterCounts counts(instance);
  const bool nucleotides = 10 * counts.of("ACGTUNacgtun") >= 9 * counts.total();
  if (!nucleotides) return;
  if (counts.of("Tt") > 0 && counts.of("Uu") > 0) {
    warnings.emplace_back("both T and U occur, and they do not match; are DNA and RNA mixed?");
  }
  if (counts.of("ACGTU") > 0 && counts.of("acgtu") > 0) {
    warnings.emplace_back("bases occur in both cases, which do not match; only FASTA folds case");
  }
}

}  // namespace lcsdd::internal
