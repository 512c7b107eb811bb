// The longest arc-preserving common subsequence of two strings.
//
// The next occurrence of a letter may be forbidden or harmful where a later one is not, so a move
// is a match of two places, and not a letter. Matching an arc's first end restricts its second: it
// is *tied* to the second end of the other string's arc, or else *closed*. A state is the two
// positions, and for each arc whether its second end is free, tied or closed. Passing it closes it.
#pragma once

#include <lcsdd/problems/common/instance.hpp>
#include <lcsdd/problems/variants/matches.hpp>
#include <lcsdd/problems/variants/variant.hpp>

#include <array>

namespace lcsdd::internal::variants {

// The arcs of the two strings, by place.

class Structures {
 public:
  explicit Structures(const Instance& instance, Budget& budget);

  /// The other end of the place's arc, or `no_node`.
  [[nodiscard]] std::uint32_t partner(std::size_t string, std::size_t place) const {
    return ends_[string][place].partner;
  }
  /// The arcs of both strings are numbered together from 1. An unpaired place has `no_resource`.
  [[nodiscard]] std::uint32_t arc(std::size_t string, std::size_t place) const {
    return ends_[string][place].arc;
  }
  [[nodiscard]] std::size_t arcs() const { return arcs_; }
  [[nodiscard]] std::size_t arcs_of(std::size_t string) const {
    return instance_.arcs[string].size();
  }

  [[nodiscard]] bool opens(std::size_t string, std::size_t place) const {
    return partner(string, place) != no_node && partner(string, place) > place;
  }
  [[nodiscard]] bool closes(std::size_t string, std::size_t place) const {
    return partner(string, place) < place;
  }

  /// Whether both places open arcs whose other ends match too, so that the arcs can be preserved.
  [[nodiscard]] bool can_tie(std::size_t first, std::size_t second) const {
    return opens(0, first) && opens(1, second) &&
           instance_.strings[0][partner(0, first)] == instance_.strings[1][partner(1, second)];
  }

  /// An arc is a resource, which only the two matches that preserve it can share.
  [[nodiscard]] std::optional<ChainProblem> chains(Budget& budget) const;

 private:
  struct End {
    std::uint32_t partner = no_node;
    std::uint32_t arc = no_resource;
  };

  const Instance& instance_;
  std::array<Buffer<End>, 2> ends_;
  std::uint32_t arcs_ = 0;
};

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

extern const VariantKind arc_preserving_kind;

}  // namespace lcsdd::internal::variants
