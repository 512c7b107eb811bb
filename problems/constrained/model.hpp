// The longest common subsequence that holds a pattern (Djukanovic 2020, chapter 7).
//
// A state is a position in each string, and how many symbols of the pattern are still due. A move
// is allowed only if those still fit every string, so every path leads to a solution.
#pragma once

#include <lcsdd/problems/constrained/pattern_table.hpp>
#include <lcsdd/problems/variants/variant.hpp>

namespace lcsdd::internal::variants {

class ConstrainedModel final : public Model {
 public:
  /// Every string holds the pattern, which may be empty.
  ConstrainedModel(const Sequences& sequences, Sequence pattern, Budget& budget);

  void root(Blank zeros) const override { zeros[strings()] = static_cast<Cell>(pattern_.size()); }
  void expand(Row state, Successors<Cell>& next) const override;
  [[nodiscard]] Value upper_bound(Row state) const override;
  [[nodiscard]] std::optional<std::uint32_t> pattern_rest(Row state) const override {
    return state[strings()];
  }
  [[nodiscard]] std::vector<std::uint32_t> describe(Row state) const override {
    return {state[strings()]};
  }

 private:
  bool step(Row state, Symbol letter, Blank child) const override;
  void embed_pattern(Budget& budget);

  Sequence pattern_;
  /// `[due][string]` is the last position from which so many symbols at the pattern's end fit (the
  /// thesis' Embed).
  Rows<Cell> latest_;
  std::vector<PatternTable> pattern_tables_;
};

extern const VariantKind constrained_kind;

}  // namespace lcsdd::internal::variants
