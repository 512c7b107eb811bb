// The longest common subsequence as a model. The variants' models build on it.
//
// A state holds a position in each string. A move appends a letter, and passes its next occurrence
// in every string. A state that is nowhere further along than another can append whatever that one
// can, so it covers it, and the cell-wise minimum is a merge.
#pragma once

#include <lcsdd/bounds/letter_index.hpp>
#include <lcsdd/bounds/pair_tables.hpp>
#include <lcsdd/mdd/model.hpp>

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace lcsdd::internal {

/// With up to this many strings, dominance saves more than it costs. Among more, hardly a state
/// dominates another.
inline constexpr std::size_t max_strings_for_dominance = 12;

/// A number for each string.
using PerString = boost::container::small_vector<std::uint32_t, 512>;

/// Tables that someone else owns, with the strings in the order of a state's cells.
template <class Cell>
struct ModelTables {
  Sequences sequences;
  /// Each string's `next_occurrences`, or none. Then `index` stands in for them.
  std::vector<const Cell*> next{};
  const LetterIndex* index = nullptr;
  /// Each string's `suffix_counts`, or none.
  std::vector<const Cell*> counts{};
  /// Any pair tables. The first pair gives a state's `label`, and the second its `detail`.
  std::vector<PairView> pairs{};
};

/// One expansion can be long, with many letters or large states, so it polls the limits too.
template <class Cell>
LimitPoller poller_for(const Successors<Cell>& next) {
  return {next.moves.get_allocator().budget(), 1 << 12};
}

template <class CellType>
class StringModel {
 public:
  using Cell = CellType;
  using Positions = std::span<const Cell>;
  static constexpr bool every_move_gains = true;

  explicit StringModel(ModelTables<Cell> tables)
      : tables_(std::move(tables)), kernels_(kernels().rows<Cell>()), columns_(padded(letters())) {
    const PairView first_strings{.second_cell = strings() > 1 ? 1U : 0U};
    label_ = tables_.pairs.empty() ? first_strings : tables_.pairs[0];
    detail_ = tables_.pairs.size() < 2 ? label_ : tables_.pairs[1];
  }

  [[nodiscard]] std::size_t strings() const { return strings_; }
  [[nodiscard]] std::size_t letters() const { return tables_.sequences.letters; }
  [[nodiscard]] std::span<const PairView> pairs() const { return tables_.pairs; }
  [[nodiscard]] bool is_dense() const { return tables_.index == nullptr; }

  [[nodiscard]] std::size_t state_size() const { return padded(strings()); }
  void root(std::span<Cell> zeros) const { std::ranges::copy(start_, zeros.begin()); }

  /// Makes this the model of what follows these positions.
  void start_at(Positions state) { start_.assign(state.begin(), state.end()); }

  /// The position in one string after appending `letter`, or `nowhere`.
  [[nodiscard]] Cell step(std::size_t string, Cell position, Symbol letter) const {
    return is_dense() ? tables_.next[string][position * columns_ + letter]
                      : static_cast<Cell>(tables_.index->after(string, position, letter));
  }

  /// The same in every string, to the first cells of `child`.
  void pass(const Cell* state, Symbol letter, Cell* child) const {
    const std::size_t count = strings();
    if (!is_dense()) {
      for (std::size_t i = 0; i < count; ++i) child[i] = step(i, state[i], letter);
      return;
    }
    const Cell* const* next = tables_.next.data();
    const std::size_t columns = columns_;
    for (std::size_t i = 0; i < count; ++i) child[i] = next[i][state[i] * columns + letter];
  }

  /// The letter must be possible.
  Move apply(Positions state, Symbol letter, std::span<Cell> child) const {
    std::fill_n(child.last(row_block).data(), row_block, Cell{});
    pass(state.data(), letter, child.data());
    return {.symbol = letter, .weight = 1};
  }

  void expand(Positions state, Successors<Cell>& next) const {
    add_moves(state, next, [](Symbol /*letter*/) { return true; });
    if (next.moves.empty()) next.end = Move{};
  }

  /// Adds the moves by the letters that `allowed` accepts, in the order of the first string. It
  /// leaves out a letter when another comes earlier in every string: taking that one first leaves
  /// it possible, and gives a longer solution. If `next` has longer rows, their other cells stay 0.
  template <class Allowed>
  void add_moves(Positions state, Successors<Cell>& next, Allowed allowed) const {
    LimitPoller poller = poller_for(next);
    const std::size_t count = strings();
    // Each string's row of its table, which serves all the letters.
    boost::container::small_vector<const Cell*, 256> rows(tables_.next.size(),
                                                          boost::container::default_init);
    for (std::size_t i = 0; i < rows.size(); ++i) rows[i] = tables_.next[i] + state[i] * columns_;
    for (const std::uint64_t key : by_next_occurrence(state, allowed)) {
      poller.step(next.moves.size() + count);
      const auto letter = static_cast<Symbol>(key);
      Cell* const child = next.add({.symbol = letter, .weight = 1}).data();
      Cell furthest = 0;
      if (rows.empty()) {
        pass(state.data(), letter, child);
        furthest = *std::max_element(child, child + count);
      }
      for (std::size_t i = 0; i < rows.size(); ++i) {
        furthest = std::max(furthest, child[i] = rows[i][letter]);
      }
      if (furthest == nowhere<Cell> || covers_last(next.states)) next.drop_last();
    }
  }

  [[nodiscard]] Value upper_bound(Positions state) const {
    if (!tables_.counts.empty()) {
      return std::min(kernels_.count_bound(tables_.counts, columns_, state.data()),
                      pair_bound(state));
    }
    return tables_.pairs.empty() ? shortest_rest(state) : pair_bound(state);
  }

  /// The least of what the pairs' tables say, or `unbounded`.
  [[nodiscard]] Value pair_bound(Positions state) const {
    return kernels_.pair_bound(tables_.pairs, state.data());
  }

  [[nodiscard]] Value shortest_rest(Positions state) const {
    std::size_t shortest = unbounded;
    for (std::size_t i = 0; i < strings(); ++i) {
      shortest = std::min<std::size_t>(shortest, tables_.sequences[i].size() - state[i]);
    }
    return static_cast<Value>(shortest);
  }

  // These three take rows of any whole number of blocks.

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

  [[nodiscard]] std::size_t dimensions() const { return strings(); }
  void coordinates(Positions state, std::span<std::int32_t> point) const {
    std::copy_n(state.begin(), point.size(), point.begin());
  }

  /// The positions in two strings (L1 in Horn and Raidl 2021). Every move raises both.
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
  using Keys = boost::container::small_vector<std::uint64_t, 128>;

  static std::uint64_t cells_of(const PairView& pair, Positions state, int shift) {
    return (std::uint64_t{state[pair.first_cell]} >> shift << 32) |
           (std::uint64_t{state[pair.second_cell]} >> shift);
  }

  /// Candidate letters, in the low halves of keys that order them as the first string has them.
  template <class Allowed>
  [[nodiscard]] Keys by_next_occurrence(Positions state, Allowed allowed) const {
    constexpr std::size_t few_letters = 32;
    Keys keys;
    const auto add = [&](Symbol letter) {
      const Cell next = allowed(letter) ? step(0, state[0], letter) : nowhere<Cell>;
      if (next != nowhere<Cell>) keys.push_back(std::uint64_t{next} << 32 | letter);
    };
    if (letters() <= few_letters || !visit_near_letters(state, allowed, add)) {
      for (Symbol letter = 0; letter < letters(); ++letter) add(letter);
    }
    std::sort(keys.data(), keys.data() + keys.size());
    return keys;
  }

  /// With a large alphabet nearly all letters are left out, and the few others are found without
  /// looking at the rest: they come before any one possible letter, the *pivot*, in some string.
  /// @returns false if no pivot is near enough to save work.
  template <class Allowed, class Visit>
  bool visit_near_letters(Positions state, Allowed allowed, Visit visit) const {
    boost::container::small_vector<Cell, 512> ends(strings());
    boost::container::small_vector<Cell, 512> pivot;
    std::size_t least_skipped = letters();
    const Sequence first = tables_.sequences[0].subspan(state[0]);
    std::size_t tried = 0;
    for (; tried < first.size() && tried * std::max<std::size_t>(2, strings()) < least_skipped;
         ++tried) {
      if (!allowed(first[tried])) continue;
      pass(state.data(), first[tried], ends.data());
      const std::size_t skipped = std::transform_reduce(ends.begin(), ends.end(), state.begin(),
                                                        std::size_t{0}, std::plus(), std::minus());
      if (skipped >= least_skipped || std::ranges::count(ends, nowhere<Cell>) > 0) continue;
      least_skipped = skipped;
      pivot = ends;
    }
    if (pivot.empty()) {
      if (tried == first.size()) std::ranges::for_each(first, visit);
      return tried == first.size();
    }
    for (std::size_t i = 0; i < strings(); ++i) {
      std::ranges::for_each(tables_.sequences[i].first(pivot[i]).subspan(state[i]), visit);
    }
    return true;
  }

  /// Whether an earlier child covers the last, as a duplicate does. With two strings the children
  /// ascend in the first and descend in the second, so only the latest needs a test.
  [[nodiscard]] bool covers_last(const Rows<Cell>& states) const {
    const std::size_t last = states.size() - 1;
    for (std::size_t row = strings() == 2 && last > 0 ? last - 1 : 0; row < last; ++row) {
      if (kernels_.covers(states[row].data(), states[last].data(), state_size())) return true;
    }
    return false;
  }

  ModelTables<Cell> tables_;
  RowKernels<Cell> kernels_;
  std::size_t strings_ = tables_.sequences.size();
  std::size_t columns_;
  std::vector<Cell> start_;
  PairView label_;
  PairView detail_;
};

static_assert(HasLabels<StringModel<std::uint16_t>> && HasCoordinates<StringModel<std::uint16_t>>);

}  // namespace lcsdd::internal
