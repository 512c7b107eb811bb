// The longest common subsequence as a model.
//
// A state holds a position in each string. A move appends a letter, and passes its next occurrence
// in every string. A state that is nowhere further along than another can append whatever that one
// can, so it covers it, and the cell-wise minimum is a merge.
#pragma once

#include <lcsdd/bounds/kernels/row_kernels.hpp>
#include <lcsdd/bounds/pair_table.hpp>
#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/mdd/model.hpp>

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

namespace lcsdd::internal::lcs {

/// A number for each string.
using PerString = boost::container::small_vector<std::uint32_t, 512>;

/// Tables that someone else owns, with the strings in the order of a state's cells.
template <class Cell>
struct ModelTables {
  std::size_t letters = 0;
  Value first_length = 0;
  /// Each string's `next_occurrences`.
  std::vector<const Cell*> next{};
  /// Each string's `suffix_counts`, or none.
  std::vector<const Cell*> counts{};
  /// Any pairs. The first gives the label and the second its detail.
  std::vector<PairView> pairs{};
};

template <class CellType>
class Model {
 public:
  using Cell = CellType;
  using Positions = std::span<const Cell>;
  static constexpr bool every_move_gains = true;

  explicit Model(ModelTables<Cell> tables)
      : tables_(std::move(tables)),
        kernels_(kernels().rows<Cell>()),
        columns_(padded(tables_.letters)) {
    const PairView first_strings{.second_cell = strings() > 1 ? 1U : 0U};
    label_ = tables_.pairs.empty() ? first_strings : tables_.pairs[0];
    detail_ = tables_.pairs.size() < 2 ? label_ : tables_.pairs[1];
  }

  [[nodiscard]] std::size_t strings() const { return tables_.next.size(); }
  [[nodiscard]] std::size_t letters() const { return tables_.letters; }
  [[nodiscard]] std::span<const PairView> pairs() const { return tables_.pairs; }
  [[nodiscard]] std::size_t state_size() const { return padded(strings()); }

  void root(std::span<Cell> zeros) const { std::ranges::copy(start_, zeros.begin()); }

  /// Makes this the model of what follows these positions.
  void start_at(Positions state) { start_.assign(state.begin(), state.end()); }

  /// The position in one string after appending `letter`, or `nowhere`.
  [[nodiscard]] Cell step(std::size_t string, Cell position, Symbol letter) const {
    return tables_.next[string][position * columns_ + letter];
  }

  /// The letter must be possible.
  Move apply(Positions state, Symbol letter, std::span<Cell> child) const {
    const Cell* const* next = tables_.next.data();
    const std::size_t columns = columns_;
    std::fill_n(child.last(row_block).data(), row_block, Cell{});
    for (std::size_t string = 0; string < strings(); ++string) {
      child[string] = next[string][state[string] * columns + letter];
    }
    return {.symbol = letter, .weight = 1};
  }

  /// Leaves out a letter when another comes earlier in every string: taking that one first leaves
  /// it possible, and gives a longer solution.
  void expand(Positions state, Successors<Cell>& next) const {
    boost::container::small_vector<const Cell*, 256> ahead(strings(),
                                                           boost::container::default_init);
    for (std::size_t string = 0; string < strings(); ++string) {
      ahead[string] = tables_.next[string] + state[string] * columns_;
    }
    for (const std::uint64_t key : by_next_occurrence(ahead[0])) {
      const auto letter = static_cast<Symbol>(key);
      const std::span<Cell> child = next.add({.symbol = letter, .weight = 1});
      Cell furthest = 0;
      for (std::size_t string = 0; string < ahead.size(); ++string) {
        furthest = std::max(furthest, child[string] = ahead[string][letter]);
      }
      if (furthest == nowhere<Cell> || covers_last(next.states)) next.drop_last();
    }
    if (next.moves.empty()) next.end = Move{};
  }

  [[nodiscard]] Value upper_bound(Positions state) const {
    const Value by_counts = tables_.counts.empty()
                                ? tables_.first_length - static_cast<Value>(state[0])
                                : kernels_.count_bound(tables_.counts, columns_, state.data());
    return std::min(by_counts, kernels_.pair_bound(tables_.pairs, state.data()));
  }

  [[nodiscard]] bool covers(Positions a, Positions b) const {
    return kernels_.covers(a.data(), b.data(), a.size());
  }

  [[nodiscard]] std::size_t first_cover(Positions rows, Positions state) const {
    return kernels_.first_cover(rows.data(), rows.size() / state.size(), state.data(),
                                state.size());
  }

  void merge(std::span<Cell> into, Positions from) const {
    kernels_.merge(into.data(), from.data(), into.size());
  }

  /// The positions in two strings (the paper's L1). Every move raises both.
  [[nodiscard]] std::uint64_t label(Positions state) const { return cells_of(label_, state, 0); }

  /// The positions in two more, divided by a power of two (with the label, the paper's L2,Δ).
  [[nodiscard]] std::uint64_t detail(Positions state, int coarseness) const {
    return cells_of(detail_, state, coarseness);
  }

  [[nodiscard]] Value label_bound(Positions state) const {
    return tables_.pairs.empty() ? upper_bound(state)
                                 : kernels_.pair_bound({&label_, 1}, state.data());
  }

 private:
  static std::uint64_t cells_of(const PairView& pair, Positions state, int shift) {
    return (std::uint64_t{state[pair.first_cell]} >> shift << 32) |
           (std::uint64_t{state[pair.second_cell]} >> shift);
  }

  /// The letters to come in one string, in the low halves of keys that order them as they come.
  [[nodiscard]] auto by_next_occurrence(const Cell* ahead) const {
    boost::container::small_vector<std::uint64_t, 128> keys;
    for (Symbol letter = 0; letter < letters(); ++letter) {
      if (ahead[letter] != nowhere<Cell>)
        keys.push_back(std::uint64_t{ahead[letter]} << 32 | letter);
    }
    std::sort(keys.data(), keys.data() + keys.size());
    return keys;
  }

  [[nodiscard]] bool covers_last(const Rows<Cell>& states) const {
    const std::size_t last = states.size() - 1;
    for (std::size_t earlier = 0; earlier < last; ++earlier) {
      if (covers(states[earlier], states[last])) return true;
    }
    return false;
  }

  ModelTables<Cell> tables_;
  RowKernels<Cell> kernels_;
  std::size_t columns_;
  std::vector<Cell> start_;
  PairView label_;
  PairView detail_;
};

static_assert(HasLabels<Model<std::uint16_t>>);

}  // namespace lcsdd::internal::lcs
