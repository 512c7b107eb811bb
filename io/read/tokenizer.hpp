// Splits a record's text into symbols, and treats case, gaps and ambiguity codes on the way.
#pragma once

#include <lcsdd/io/read/alphabet.hpp>
#include <lcsdd/io/read/record.hpp>
#include <lcsdd/io/read/text.hpp>

#include <array>
#include <string>
#include <vector>

namespace lcsdd::internal {

/// What differs between the files of one instance.
struct Spelling {
  bool tokens = false;
  bool folds_case = false;
  bool drops_gaps = false;
  /// Whether '?' is an unknown residue.
  bool has_unknowns = false;
};

constexpr bool is_gap(Symbol code_point) {
  return code_point == '-' || code_point == '.' || code_point == '~';
}

class Tokenizer {
 public:
  Tokenizer(const ReadOptions& options, ReadBudget& budget);

  void use(const Spelling& spelling);

  /// The record's symbols, as code points or as provisional numbers of tokens.
  /// @throws InputError past a limit, which names `file`.
  std::vector<Symbol> spell(const Record& record, const std::string& file);

  /// The record's structure, among the symbols that `spell` keeps.
  BasePairs arcs_of(const Record& record) const;

  /// Fills the alphabet of an instance of what `spell` returned, and turns that into its indices.
  void number(Instance& instance);

  /// Such as "12 gaps dropped".
  std::vector<std::string> changes() const;

 private:
  enum Change { folded, gap, ambiguous, uracil, unknown_base, unknown_residue, kinds };

  bool is_ambiguous(Symbol code_point) const;
  bool drops(Symbol code_point) const;
  /// What becomes of a character: `no_symbol` if it is dropped.
  Symbol treat(Symbol code_point);
  std::string treat(std::string_view token, bool utf8);
  void spell_characters(const Record& record, std::vector<Symbol>& symbols);
  void spell_tokens(const Record& record, const std::string& file, std::vector<Symbol>& symbols);

  const ReadOptions& options_;
  ReadBudget& budget_;
  std::string_view ambiguity_codes_;
  Spelling spelling_;
  /// What '?' stands for in the present record.
  Symbol unknown_ = 'N';
  /// The bytes that are a symbol as they stand.
  std::array<bool, 256> unchanged_{};
  std::array<std::size_t, kinds> counts_{};
  TokenTable tokens_;
};

}  // namespace lcsdd::internal
