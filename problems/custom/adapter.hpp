// A user's model in the terms of the compilers, which are thus built once for all such models.
#pragma once

#include <lcsdd/mdd/compilation.hpp>
#include <lcsdd/problems/custom/promises.hpp>
#include <lcsdd/problems/custom/search.hpp>

#include <functional>

namespace lcsdd::internal::custom {

class Adapter {
 public:
  using Cell = custom::Cell;

  explicit Adapter(const CustomModel& model) : model_(model), root_(checked_root(model)) {}

  [[nodiscard]] std::size_t state_size() const { return root_.size(); }
  void root(std::span<Cell> state) const { std::ranges::copy(root_, state.begin()); }
  [[nodiscard]] Value root_bound() const { return upper_bound(root_); }

  void expand(Row state, Successors<Cell>& next) const {
    const auto on_move = [&](Symbol symbol, Value weight, Row child) {
      std::ranges::copy(child, next.add({symbol, weight}).begin());
    };
    const auto on_end = [&](Value weight) {
      if (!next.end || weight > next.end->weight) next.end = Move{.weight = weight};
    };
    CheckedMoves(model_, state, on_move, on_end).expand();
  }

  [[nodiscard]] Value upper_bound(Row state) const { return checked_bound(model_, state); }
  [[nodiscard]] bool covers(Row a, Row b) const {
    return std::ranges::equal(a, b) || model_.covers(a, b);
  }
  void merge(std::span<Cell> into, Row other) const { checked_merge(model_, into, other); }

  [[nodiscard]] std::size_t dimensions() const { return model_.dimensions(); }
  void coordinates(Row state, std::span<Cell> point) const { model_.coordinates(state, point); }

  [[nodiscard]] std::uint64_t label(Row state) const { return model_.stage(state); }
  [[nodiscard]] std::uint64_t detail(Row /*state*/, int /*coarseness*/) const { return 0; }
  [[nodiscard]] Value label_bound(Row state) const { return upper_bound(state); }

 private:
  const CustomModel& model_;
  std::vector<Cell> root_;
};

/// Checks the options, and runs `work` on the threads that they allow.
/// @returns the limit that ended it.
std::optional<StopReason> run_custom(const lcsdd::custom::Options& options, Budget& budget,
                                     const std::function<void()>& work);

/// The relaxed diagram that the options ask for, whose bounds go to their callback.
void compile_custom(Compilation<Adapter>& run, const lcsdd::custom::Options& options);

}  // namespace lcsdd::internal::custom
