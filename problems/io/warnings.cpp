#include <lcsdd/problems/io/warnings.hpp>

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

}  // namespace

void warn_of_empty_records(const Text& text, const std::vector<Record>& records,
                           Warnings& warnings) {
  const auto is_empty = [](const Record& record) { return record.symbols.empty(); };
  const auto first = std::ranges::find_if(records, is_empty);
  if (first == records.end()) return;
  const auto others = std::ranges::count_if(records, is_empty) - 1;
  text.warn(first->line,
            fmt::format("this record is empty{}, so no symbol is common to all strings",
                        others > 0 ? fmt::format(" (like {} more)", others) : ""),
            warnings);
}

void warn_of_odd_instance(const Instance& instance, Warnings& warnings) {
  if (instance.strings.size() == 1) {
    warnings.emplace_back("there is only one string, which is its own longest common subsequence");
  }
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
