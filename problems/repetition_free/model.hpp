// The longest common subsequence that repeats no letter.
//
// A state is a position in each string, and a bit for each letter that is *open*: not yet used, and
// still to come in every string. A used letter that cannot recur thus leaves no trace, and paths
// that differ only in such letters meet. A state with more open letters covers one with fewer.
#pragma once

#include <lcsdd/problems/variants/matches.hpp>
#include <lcsdd/problems/variants/model.hpp>

namespace lcsdd::internal::variants {

/// What the models of one instance share.
struct RepetitionTables {
  RepetitionTables(const Sequences& given, Budget& budget);

  Sequences sequences;
  SharedTables strings;
  /// The letters that every string has.
  Word letters;
  /// The chain problem, if there is one. Letter c is its resource c + 1.
  std::optional<ChainProblem> chains;
  std::optional<LagrangianBounds> lagrangian;
};

class RepetitionFreeModel final : public Model {
 public:
  /// @param critical the letters that may not repeat. With fewer than all it is a relaxation.
  RepetitionFreeModel(const RepetitionTables& tables, Word critical, Budget& budget);

  void root(Blank zeros) const override;
  void expand(Row state, Successors<Cell>& next) const override;
  [[nodiscard]] Value upper_bound(Row state) const override;
  [[nodiscard]] float fine_bound(Row state) const override;
  [[nodiscard]] bool covers(Row a, Row b) const override;
  void merge(Blank into, Row from) const override;
  [[nodiscard]] std::size_t dimensions() const override;
  void coordinates(Row state, std::span<std::int32_t> point) const override;
  [[nodiscard]] std::vector<std::uint32_t> describe(Row state) const override;
  [[nodiscard]] std::size_t longest_description() const override { return critical_.size(); }

 private:
  bool step(Row state, Symbol letter, Blank child) const override;
  [[nodiscard]] bool is_open(Row state, std::size_t bit) const;
  void close(Blank state, std::size_t bit) const;
  [[nodiscard]] Cell multiplier_of(std::size_t bit) const;
  [[nodiscard]] Cell credit_of(Row state) const;
  [[nodiscard]] Row bits(Row state) const { return state.subspan(first_other() + 1); }

  const RepetitionTables& tables_;
  /// In the order of their bits. The cell before the bits sums the open letters' multipliers.
  Word critical_;
  bool is_exact_;
  /// For each letter its bit, or `no_node`.
  Buffer<NodeId> bit_of_;
  /// `[string][bit]` is the position just past the letter's last occurrence.
  Rows<Cell> last_;
};

}  // namespace lcsdd::internal::variants
