// Finds instances that are legal, but probably a mistake.
#include <lcsdd/io/read/instance_builder.hpp>
#include <lcsdd/problems/common/solution.hpp>

#include <algorithm>
#include <array>
#include <functional>

namespace lcsdd::internal {
namespace {

class SymbolCounts {
 public:
  SymbolCounts(const Instance& instance, ReadBudget& budget) {
    struct Tally {
      std::size_t count = 0;
      /// It is in all strings before this one.
      std::size_t first_lack = 0;
    };
    budget.require(instance.alphabet.size() * sizeof(Tally));
    std::vector<Tally> tallies(instance.alphabet.size());
    for (std::size_t i = 0; i < instance.strings.size(); ++i) {
      budget.walk(instance.strings[i], [&](Symbol symbol) {
        Tally& tally = tallies[symbol];
        ++tally.count;
        if (tally.first_lack == i) ++tally.first_lack;
      });
      total_ += instance.strings[i].size();
    }
    for (std::size_t symbol = 0; symbol < tallies.size(); ++symbol) {
      if (tallies[symbol].first_lack == instance.strings.size()) has_common_ = true;
      const std::string& text = instance.alphabet[symbol];
      if (text.size() == 1) ascii_[static_cast<unsigned char>(text[0])] = tallies[symbol].count;
    }
  }

  /// How often any of the ASCII `characters` occurs.
  std::size_t of(std::string_view characters) const {
    std::size_t sum = 0;
    for (const unsigned char character : characters) sum += ascii_[character];
    return sum;
  }

  std::size_t total() const { return total_; }
  bool has_common_symbol() const { return has_common_; }

 private:
  std::array<std::size_t, 256> ascii_{};
  std::size_t total_ = 0;
  bool has_common_ = false;
};

void warn_of_trivial_strings(const Instance& instance, const SymbolCounts& counts,
                             Warnings& warnings) {
  const auto& strings = instance.strings;
  if (strings.size() == 1) {
    warnings.emplace_back("there is only one string, which is its own longest common subsequence");
  } else if (std::ranges::any_of(strings, &std::vector<Symbol>::empty)) {
    // Its file has warned of that.
  } else if (!counts.has_common_symbol()) {
    warnings.emplace_back("no symbol is common to all strings");
  } else if (instance.arcs.empty() &&
             std::ranges::adjacent_find(strings, std::not_equal_to()) == strings.end()) {
    warnings.emplace_back("all strings are equal; is a file named twice?");
  }
}

/// Strings of one length, of capitals and dashes.
bool is_protein_alignment(const Instance& instance, const SymbolCounts& counts) {
  const auto [shortest, longest] = length_range(instance);
  return instance.strings.size() > 1 && shortest == longest && counts.of("-") > 0 &&
         counts.of("ACDEFGHIKLMNPQRSTVWXY*-") == counts.total();
}

void warn_of_odd_molecules(const Instance& instance, const SymbolCounts& counts,
                           const ReadOptions& options, Warnings& warnings) {
  constexpr std::string_view gaps = "-.~";
  constexpr std::string_view strays = " \t\r\n\"',;0123456789";
  // In proteins and in text, all these are different symbols on purpose.
  const std::size_t bases = counts.of("ACGTUNacgtun");
  const std::size_t others = counts.total() - counts.of(gaps) - counts.of(strays);
  const bool has_bases = 10 * bases >= 9 * others && bases > counts.of(strays);
  if (counts.of(gaps) > 0 && options.gaps == Gaps::automatic &&
      (has_bases || is_protein_alignment(instance, counts))) {
    warnings.emplace_back("the gaps of an alignment are read as symbols; use --gaps drop or keep");
  }
  if (!has_bases) return;
  if (counts.of("Tt") > 0 && counts.of("Uu") > 0) {
    warnings.emplace_back(
        "both T and U occur, and they do not match; if DNA and RNA are mixed, use --u-as-t");
  }
  if (counts.of("ACGTU") > 0 && counts.of("acgtu") > 0 && options.letter_case == Case::automatic) {
    warnings.emplace_back("bases occur in both cases, which do not match; use --case fold or keep");
  }
  if (counts.of(strays) > 0) {
    warnings.emplace_back(
        "blanks, digits or punctuation among the bases are read as symbols; FASTA ignores blanks, "
        "and --format csv takes quotes off");
  }
}

/// U+0300 to U+036F, in UTF-8.
bool has_combining_accent(std::string_view symbol) {
  const std::size_t at = symbol.find('\xCD');
  return symbol.find('\xCC') != std::string_view::npos ||
         (at != std::string_view::npos && symbol.substr(at) < "\xCD\xB0");
}

/// Text from web pages and word processors has characters that look like a blank, or like nothing.
void warn_of_hidden_characters(const Instance& instance, const SymbolCounts& counts,
                               Warnings& warnings) {
  const auto occurs = [&](std::string_view character) {
    return std::ranges::any_of(instance.alphabet, [&](const std::string& symbol) {
      return symbol.find(character) != std::string::npos;
    });
  };
  if ((instance.tokens || counts.of(" ") > 0) && (occurs("\u00A0") || occurs("\u202F"))) {
    warnings.emplace_back("no-break spaces occur, and they do not count as blanks");
  }
  if (occurs("\u200B") || occurs("\uFEFF")) {
    warnings.emplace_back("zero-width spaces occur, and each is read as a character");
  }
}

}  // namespace

void warn_of_odd_instance(const Instance& instance, const ReadOptions& options, ReadBudget& budget,
                          Warnings& warnings) {
  const SymbolCounts counts(instance, budget);
  warn_of_trivial_strings(instance, counts, warnings);
  if (!instance.tokens) warn_of_odd_molecules(instance, counts, options, warnings);
  warn_of_hidden_characters(instance, counts, warnings);
  if (std::ranges::any_of(instance.alphabet, has_combining_accent)) {
    warnings.emplace_back(
        "some accents are characters of their own, so their letters do not match the composed "
        "ones; normalise the text to NFC");
  }
}

}  // namespace lcsdd::internal
