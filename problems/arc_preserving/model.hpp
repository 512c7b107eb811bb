// The longest arc-preserving common subsequence of two strings.
//
// The next occurrence of a letter may be forbidden or harmful where a later one is not, so a move
// is a match of two places, and not a letter. Matching an arc's first end restricts its second: it
// is *tied* to the second end of the other string's arc, or else *closed*. A state is the two
// positions, and for each arc whether its second end is free, tied or closed. Passing it closes it.
#pragma once

#include <lcsdd/problems/arc_preserving/structures.hpp>

namespace lcsdd::internal::variants {

class ArcPreservingModel final : public Model {
 public:
  /// @throws Stopped for lack of memory, if the pairs of places outnumber the symbols of moves.
  ArcPreservingModel(const Sequences& sequences, const Structures& structures,
                     const std::optional<ChainProblem>& chains, Budget& budget);

  void expand(Row state, Successors<Cell>& next) const override;
  [[nodiscard]] Value upper_bound(Row state) const override;
  [[nodiscard]] float fine_bound(Row state) const override;
  [[nodiscard]] bool covers(Row a, Row b) const override;
  void merge(Blank into, Row from) const override;
  [[nodiscard]] std::size_t dimensions() const override { return 0; }
  [[nodiscard]] Solution solution_of(Word path, Value value) const override;
  [[nodiscard]] Symbol letter_of(Symbol move) const override {
    return sequences()[0][move / length(1)];
  }
  [[nodiscard]] std::vector<std::uint32_t> describe(Row state) const override;
  [[nodiscard]] std::size_t longest_description() const override { return 3 * structures_.arcs(); }

 private:
  bool step(Row state, Symbol move, Blank child) const override;
  [[nodiscard]] std::size_t cell_of(std::size_t string, Cell place) const {
    return first_other() + structures_.arc(string, place) - 1;
  }
  [[nodiscard]] bool allows(Row state, std::size_t string, Cell place, Cell other) const;
  void pass(Blank state, std::size_t string, Cell end) const;
  [[nodiscard]] double lagrangian_bound(Row state) const;

  const Structures& structures_;
  std::optional<LagrangianBounds> lagrangian_;
  /// For an arc of each string, the refund of the match of their second ends, if they can be tied.
  Rows<Cell> refunds_;
};

}  // namespace lcsdd::internal::variants
