// A model with what strings lack: weights of 0 and 2, a value for stopping, and infeasible ends.
//
// A traveller passes stalls in order, and at each may buy its item or walk on. Some items take them
// past the next stall too. They must leave by an exit, which pays a bonus but limits their load.
#pragma once

#include <lcsdd/mdd/model.hpp>

#include <support/budgets.hpp>
#include <support/random_instances.hpp>

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace lcsdd::test {

class RoadModel {
 public:
  using Cell = std::int32_t;
  /// The stall, and the load.
  using Place = std::span<const Cell>;

  explicit RoadModel(std::uint64_t seed) {
    Random random(seed);
    stalls_.resize(random.between(1, 12));
    for (Stall& stall : stalls_) {
      stall = {.worth = random.between<Value>(1, 2),
               .load = random.between<Cell>(0, 7),
               .stride = random.one_in(4) ? 2 : 1,
               .exit_load = random.one_in(3) ? random.between<Cell>(0, 20) : -1,
               .bonus = random.between<Value>(0, max_bonus)};
    }
  }

  [[nodiscard]] std::size_t state_size() const { return 2; }
  void root(std::span<Cell> place) const { place[1] = 1; }

  void expand(Place place, internal::Successors<Cell>& next) const {
    if (place[0] >= length()) return;
    const Stall& stall = stalls_[place[0]];
    const auto add = [&](internal::Move move, Cell stride, Cell load) {
      const std::span<Cell> child = next.add(move);
      child[0] = place[0] + stride;
      child[1] = place[1] + load;
    };
    add({.symbol = 0, .weight = 0}, 1, 0);
    add({.symbol = 1, .weight = stall.worth}, stall.stride, stall.load);
    if (place[1] <= stall.exit_load) next.end = internal::Move{.weight = stall.bonus};
  }

  /// Buys everything up to an exit that the present load may use.
  [[nodiscard]] Value upper_bound(Place place) const {
    Value bound = internal::infeasible;
    Value bought = 0;
    for (Cell at = place[0]; at < length(); bought += stalls_[at++].worth) {
      if (place[1] <= stalls_[at].exit_load) bound = std::max(bound, bought + stalls_[at].bonus);
    }
    return bound;
  }

  [[nodiscard]] bool covers(Place a, Place b) const { return a[0] <= b[0] && a[1] <= b[1]; }
  void merge(std::span<Cell> into, Place from) const {
    for (const int cell : {0, 1}) into[cell] = std::min(into[cell], from[cell]);
  }

  /// Half of the roads offer their places as points.
  [[nodiscard]] std::size_t dimensions() const { return stalls_[0].load % 2 == 0 ? 2 : 0; }
  void coordinates(Place place, std::span<std::int32_t> point) const {
    std::ranges::copy(place, point.begin());
  }

  [[nodiscard]] std::uint64_t label(Place place) const { return place[0]; }
  [[nodiscard]] std::uint64_t detail(Place place, int coarseness) const {
    return place[1] >> coarseness;
  }
  [[nodiscard]] Value label_bound(Place place) const {
    return 2 * (length() - place[0]) + max_bonus;
  }

  /// The best continuation, by trying all of them.
  [[nodiscard]] Value best_after(Cell at, Cell load) const {
    if (at >= length()) return internal::infeasible;
    const Stall& stall = stalls_[at];
    return std::max(
        {load <= stall.exit_load ? stall.bonus : internal::infeasible, best_after(at + 1, load),
         internal::extend(stall.worth, best_after(at + stall.stride, load + stall.load))});
  }

 private:
  static constexpr Value max_bonus = 3;

  struct Stall {
    Value worth = 0;
    Cell load = 0;
    Cell stride = 1;
    /// The most that may be carried out here. Negative where there is no exit.
    Cell exit_load = -1;
    Value bonus = 0;
  };

  [[nodiscard]] Cell length() const { return static_cast<Cell>(stalls_.size()); }

  std::vector<Stall> stalls_;
};

/// The value of following these symbols from the root, and ending there.
inline Value replay(const RoadModel& model, const std::vector<Symbol>& symbols) {
  internal::Budget budget(ample_limits());
  std::vector<RoadModel::Cell> state(model.state_size());
  model.root(state);
  internal::Successors<RoadModel::Cell> next(model.state_size(), budget);
  Value value = 0;
  for (const Symbol symbol : symbols) {
    next.clear();
    model.expand(state, next);
    const auto move = std::ranges::find(next.moves, symbol, &internal::Move::symbol);
    if (move == next.moves.end()) return internal::infeasible;
    value += move->weight;
    std::ranges::copy(next.states[move - next.moves.begin()], state.begin());
  }
  next.clear();
  model.expand(state, next);
  return next.end ? value + next.end->weight : internal::infeasible;
}

}  // namespace lcsdd::test
