// What the five variants' models have in common.
//
// They are one model to the compilers and searches, which are thus built once for them all. Every
// state starts with a position in each string, and every move raises them all.
#pragma once

#include <lcsdd/bounds/embedding.hpp>
#include <lcsdd/bounds/kernels/row_kernels.hpp>
#include <lcsdd/mdd/model.hpp>
#include <lcsdd/mdd/point_kernels.hpp>
#include <lcsdd/problems/common/solution.hpp>

#include <boost/container/small_vector.hpp>

#include <optional>
#include <vector>

namespace lcsdd::internal::variants {

using Cell = std::uint32_t;
using Row = std::span<const Cell>;
using Blank = std::span<Cell>;

/// The lengths of the stretches that the rest of a solution must fit.
using Rests = boost::container::small_vector<std::uint32_t, 512>;

struct Solution {
  Word word{};
  /// In each string, where the problem does not allow the earliest.
  std::vector<Places> places{};
};

struct Layout {
  /// The first cells, the positions among them, in which a lower number is never worse.
  std::size_t ordered = 0;
  /// The cells after those and their padding, which only the variant can compare.
  std::size_t others = 0;
  /// The weight of a move.
  Value gain = 1;
};

/// One expansion can be long, with many letters or large states, so it looks at the limits too.
inline LimitPoller poller_for(const Successors<Cell>& next) {
  return {next.moves.get_allocator().budget(), 1 << 11};
}

class Model {
 public:
  using Cell = variants::Cell;
  static constexpr bool every_move_gains = true;

  Model(const Sequences& sequences, const Layout& layout)
      : sequences_(sequences), layout_(layout), padded_(padded(layout.ordered)) {}
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;
  virtual ~Model() = default;

  // For the compilers: see mdd/model.hpp.

  [[nodiscard]] std::size_t state_size() const { return padded_ + layout_.others; }
  virtual void root(Blank /*zeros*/) const {}
  virtual void expand(Row state, Successors<Cell>& next) const = 0;
  [[nodiscard]] virtual Value upper_bound(Row state) const = 0;
  [[nodiscard]] virtual bool covers(Row a, Row b) const;
  virtual void merge(Blank into, Row from) const;
  Move apply(Row state, Symbol symbol, Blank child) const;

  [[nodiscard]] std::uint64_t label(Row state) const { return two_positions(state, 0, 0); }
  [[nodiscard]] std::uint64_t detail(Row state, int coarseness) const {
    return two_positions(state, 2, coarseness);
  }
  [[nodiscard]] Value label_bound(Row state) const { return upper_bound(state); }

  // For the guides, which prove nothing.

  /// Unless overridden, what is left of each string.
  virtual void rests(Row state, Rests& lengths) const;
  /// The sum of a score for each rest's length.
  [[nodiscard]] virtual float score(Row state, std::span<const float> by_length) const;
  /// How many symbols of a pattern are still due, if the problem has one.
  [[nodiscard]] virtual std::optional<std::uint32_t> pattern_rest(Row /*state*/) const {
    return {};
  }
  /// The upper bound before it is rounded down.
  [[nodiscard]] virtual float fine_bound(Row state) const {
    return static_cast<float>(upper_bound(state));
  }

  // For dominance among many states at once.

  /// States are points with so many axes, and one that is nowhere above another covers it. If they
  /// are not, it is 0.
  [[nodiscard]] virtual std::size_t axes() const;
  virtual void locate(Row state, std::span<Coordinate> point) const;

  // For results and diagrams.

  /// What a path of this value spells, with the symbol of its end if that has one.
  [[nodiscard]] virtual Solution solution_of(Word path, Value /*value*/) const {
    return {std::move(path)};
  }
  [[nodiscard]] virtual Symbol letter_of(Symbol move) const { return move; }
  /// What the state holds beside its positions, as docs/formats.md describes it.
  [[nodiscard]] virtual std::vector<std::uint32_t> describe(Row state) const = 0;
  /// No description has more numbers.
  [[nodiscard]] virtual std::size_t longest_description() const { return strings(); }

  [[nodiscard]] std::size_t strings() const { return sequences_.size(); }
  [[nodiscard]] const Sequences& sequences() const { return sequences_; }
  [[nodiscard]] Value gain() const { return layout_.gain; }
  [[nodiscard]] std::vector<Cell> root_state() const;

 protected:
  /// Fills a row of zeros with the child by a symbol, or says that there is none.
  virtual bool step(Row state, Symbol symbol, Blank child) const = 0;

  /// Adds the move by a symbol, if there is one.
  bool try_move(Row state, Symbol symbol, Successors<Cell>& next) const {
    constexpr std::size_t moves_per_look = 32;
    const bool is_due = next.moves.size() % moves_per_look == moves_per_look - 1;
    if (is_due || state.size() > 2048) next.moves.get_allocator().budget().check();
    if (step(state, symbol, next.add({symbol, layout_.gain}))) return true;
    next.drop_last();
    return false;
  }

  [[nodiscard]] Cell length(std::size_t string) const {
    return static_cast<Cell>(sequences_[string].size());
  }
  [[nodiscard]] Value shortest_rest(Row state) const;
  /// The least of what the pairs' tables say at the state's positions.
  [[nodiscard]] Value pair_bound(std::span<const PairView> pairs, Row state) const {
    return kernels_.pair_bound(pairs, state.data());
  }
  [[nodiscard]] bool positions_fit_points() const {
    return sequences_.longest() < nowhere<Coordinate> / 2;
  }
  [[nodiscard]] std::size_t first_other() const { return padded_; }

 private:
  [[nodiscard]] std::uint64_t two_positions(Row state, std::size_t first, int shift) const;

  const RowKernels<Cell>& kernels_ = kernels().rows<Cell>();
  Sequences sequences_;
  Layout layout_;
  std::size_t padded_;
};

static_assert(HasLabels<Model> && HasApply<Model>);

}  // namespace lcsdd::internal::variants
