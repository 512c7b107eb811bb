// The longest common subsequence that has some patterns and lacks others (for one required pattern:
// Djukanovic 2020, chapter 7).
//
// A state is a position in each string, and the state of each pattern's automaton. A move is
// allowed only if what is due of each required pattern still fits every string. With one pattern
// every path then leads to a solution, but with more a path may end in none.
#pragma once

#include <lcsdd/problems/constrained/patterns.hpp>
#include <lcsdd/problems/variants/variant.hpp>

#include <span>
#include <vector>

namespace lcsdd::internal::variants {

class ConstrainedModel final : public Model {
 public:
  /// @param patterns none is empty, and every string holds the required ones.
  ConstrainedModel(const Sequences& sequences, const std::vector<Pattern>& patterns,
                   Budget& budget);

  void root(Blank zeros) const override;
  void expand(Row state, Successors<Cell>& next) const override;
  [[nodiscard]] Value upper_bound(Row state) const override;
  [[nodiscard]] bool covers(Row a, Row b) const override;
  void merge(Blank into, Row from) const override;
  [[nodiscard]] std::size_t dimensions() const override {
    return layout().ordered + 2 * layout().others;
  }
  void coordinates(Row state, std::span<std::int32_t> point) const override;

  [[nodiscard]] std::optional<std::uint32_t> pattern_rest(Row state) const override;
  [[nodiscard]] std::unique_ptr<OwnGuide> own_guide(BeamGuide kind,
                                                    const RunContext& context) const override;
  [[nodiscard]] std::vector<std::uint32_t> describe(Row state) const override;
  [[nodiscard]] std::size_t longest_description() const override { return patterns_.size() + 1; }

  [[nodiscard]] std::span<const PatternAutomaton> patterns() const { return patterns_; }
  [[nodiscard]] Cell unmatched(Row state, std::size_t pattern) const {
    return patterns_[pattern].unmatched(state[cells_[pattern]]);
  }

 private:
  bool step(Row state, Symbol letter, Blank child) const override;
  [[nodiscard]] Rows<Cell> embed(Sequence pattern, Budget& budget) const;
  [[nodiscard]] bool is_harmless(Row state, Symbol letter) const;

  std::vector<PatternAutomaton> patterns_;
  /// Where a state holds each one's. Those of substrings are the layout's other cells.
  std::vector<std::size_t> cells_;
  /// `[pattern][k][string]` is the last position from which the pattern's last k symbols fit (the
  /// thesis' Embed). There is no row for a k that some string has no room for.
  std::vector<Rows<Cell>> latest_;
  std::vector<PatternTable> tables_;
  bool has_forbidden_ = false;
};

extern const VariantKind constrained_kind;

}  // namespace lcsdd::internal::variants
