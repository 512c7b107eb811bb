#include <lcsdd/io/read/tokenizer.hpp>

#include <lcsdd/io/read/text.hpp>
#include <lcsdd/io/read/unicode.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace lcsdd::internal {
namespace {

/// Those of IUPAC, and X, which masks bases.
std::string_view letters_of(AmbiguityCodes codes) {
  if (codes == AmbiguityCodes::nucleotide) return "BDHKMNRSVWXY";
  return codes == AmbiguityCodes::protein ? "BJXZ" : "";
}

std::size_t count_words(std::string_view text, ReadBudget& budget) {
  std::size_t count = 0;
  for (; !take_word(text).empty(); ++count) budget.work(1);
  return count;
}

/// N if nine in ten of a record's letters are bases, and otherwise the unknown amino acid.
Symbol unknown_in(std::string_view residues) {
  const auto is_base = [](char byte) {
    return std::string_view("ACGTUNacgtun").find(byte) != std::string_view::npos;
  };
  return 10 * std::ranges::count_if(residues, is_base) >=
                 9 * std::ranges::count_if(residues, is_letter)
             ? U'N'
             : U'X';
}

}  // namespace

Tokenizer::Tokenizer(const ReadOptions& options, ReadBudget& budget)
    : options_(options), budget_(budget), ambiguity_codes_(letters_of(options.drop_ambiguous)) {}

void Tokenizer::use(const Spelling& spelling) {
  spelling_ = spelling;
  const auto counts = counts_;
  for (Symbol byte = 0; byte < 0x80; ++byte) unchanged_[byte] = treat(byte) == byte;
  counts_ = counts;
}

bool Tokenizer::is_ambiguous(Symbol code_point) const {
  return code_point < 0x80 && !ambiguity_codes_.empty() &&
         ambiguity_codes_.find(static_cast<char>(fold_case(code_point))) != std::string_view::npos;
}

bool Tokenizer::drops(Symbol code_point) const {
  if (code_point == '?' && spelling_.has_unknowns) code_point = unknown_;
  return (spelling_.drops_gaps && is_gap(code_point)) || is_ambiguous(code_point);
}

Symbol Tokenizer::treat(Symbol code_point) {
  if (code_point == '?' && spelling_.has_unknowns) {
    ++counts_[unknown_ == 'N' ? unknown_base : unknown_residue];
    code_point = unknown_;
  }
  if (drops(code_point)) {
    ++counts_[is_gap(code_point) ? gap : ambiguous];
    return no_symbol;
  }
  Symbol symbol = spelling_.folds_case ? fold_case(code_point) : code_point;
  if (symbol != code_point) ++counts_[folded];
  if (options_.u_as_t && (symbol == 'U' || symbol == 'u')) {
    ++counts_[uracil];
    symbol = symbol == 'U' ? U'T' : U't';
  }
  return symbol;
}

std::string Tokenizer::treat(std::string_view token, bool utf8) {
  budget_.require((sizeof(Symbol) + 4) * token.size());
  const CodePoints letters = utf8 ? decode(token) : decode_latin1(token);
  std::string treated;
  if (letters.size() == 1) {
    if (const Symbol letter = treat(letters[0]); letter != no_symbol) append_utf8(letter, treated);
    return treated;
  }
  // Within a longer word, a hyphen is no gap and N is no code.
  for (const Symbol letter : letters) {
    const Symbol kept = spelling_.folds_case ? fold_case(letter) : letter;
    if (kept != letter) ++counts_[folded];
    append_utf8(kept, treated);
  }
  return treated;
}

void Tokenizer::spell_characters(const Record& record, std::vector<Symbol>& symbols) {
  constexpr std::ptrdiff_t stretch = 1 << 16;
  const char* const end = record.text.data() + record.text.size();
  for (const char* at = record.text.data(); at < end;) {
    const char* const pause = at + std::min(stretch, end - at);
    budget_.work(pause - at);
    while (at < pause) {
      Symbol symbol = static_cast<unsigned char>(*at);
      if (unchanged_[symbol]) {
        ++at;
      } else {
        symbol = treat(record.utf8 ? next_character(at) : static_cast<unsigned char>(*at++));
      }
      if (symbol != no_symbol) symbols.push_back(symbol);
    }
  }
}

void Tokenizer::spell_tokens(const Record& record, const std::string& file,
                             std::vector<Symbol>& symbols) {
  // A look-up in a large table takes as long as this many bytes of plain text.
  constexpr std::size_t look_up = 64;
  const auto is_unchanged = [&](unsigned char byte) { return unchanged_[byte]; };
  std::string treated;
  for (std::string_view rest = skip_blanks(record.text); !rest.empty();) {
    std::string_view token = take_word(rest);
    budget_.work(look_up + token.size());
    if (!std::ranges::all_of(token, is_unchanged)) token = treated = treat(token, record.utf8);
    if (token.empty()) continue;
    symbols.push_back(tokens_.number_of(token, budget_));
    if (tokens_.size() > max_tokens) {
      throw InputError(file, record.line,
                       fmt::format("more than {} distinct tokens, which is the limit", max_tokens));
    }
  }
}

std::vector<Symbol> Tokenizer::spell(const Record& record, const std::string& file) {
  const std::size_t length = spelling_.tokens ? count_words(record.text, budget_)
                             : record.utf8    ? count_characters(record.text)
                                              : record.text.size();
  if (length > max_length) {
    throw InputError(
        file, record.line,
        fmt::format("this string has {} symbols, but the limit is {}", length, max_length));
  }
  if (spelling_.has_unknowns && record.text.find('?') != std::string_view::npos) {
    unknown_ = unknown_in(record.text);
  }
  budget_.borrow(length * sizeof(Symbol));
  std::vector<Symbol> symbols;
  symbols.reserve(length);
  if (spelling_.tokens) {
    spell_tokens(record, file, symbols);
  } else {
    spell_characters(record, symbols);
  }
  // A copy is worth its time and memory only if much was dropped.
  if (symbols.size() < length - length / 4) {
    budget_.require(symbols.size() * sizeof(Symbol));
    symbols.shrink_to_fit();
  }
  budget_.give_back(length * sizeof(Symbol));
  budget_.keep(symbols.capacity() * sizeof(Symbol));
  return symbols;
}

BasePairs Tokenizer::arcs_of(const Record& record) const {
  // For each byte: its place, and its share of a growing list of arcs and of the open brackets.
  budget_.require(record.text.size() * 5 * sizeof(std::uint32_t));
  std::vector<std::uint32_t> place_of;
  place_of.reserve(record.text.size());
  std::uint32_t kept = 0;
  for (const char byte : record.text) {
    place_of.push_back(drops(static_cast<unsigned char>(byte)) ? no_symbol : kept++);
  }
  BasePairs arcs = record.structure();
  for (BasePair& arc : arcs) arc = {place_of[arc.first], place_of[arc.second]};
  std::erase_if(arcs, [](BasePair arc) { return std::max(arc.first, arc.second) == no_symbol; });
  budget_.keep(arcs.capacity() * sizeof(BasePair));
  return arcs;
}

void Tokenizer::number(Instance& instance) {
  if (spelling_.tokens) {
    tokens_.number(instance, budget_);
  } else {
    number_characters(instance, budget_);
  }
}

std::vector<std::string> Tokenizer::changes() const {
  std::vector<std::string> changes;
  const auto tell = [&](Change change, std::string_view noun, std::string_view what) {
    const std::size_t count = counts_[change];
    if (count == 0) return;
    changes.push_back(fmt::format("{} {}{} {}", count, noun, count == 1 ? "" : "s", what));
  };
  tell(folded, "letter", "folded to upper case");
  tell(gap, "gap", "dropped");
  tell(ambiguous, "ambiguity code", fmt::format("dropped (any of {})", ambiguity_codes_));
  tell(uracil, "letter", "U read as T");
  tell(unknown_base, "unknown base", "'?' read as N");
  tell(unknown_residue, "unknown amino acid", "'?' read as X");
  return changes;
}

}  // namespace lcsdd::internal
