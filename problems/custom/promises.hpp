// The promises of a model that one call can show to be broken.
#pragma once

#include <lcsdd/problems/custom/model.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace lcsdd::internal::custom {

using lcsdd::custom::Cell;
using CustomModel = lcsdd::custom::Model;
using Row = lcsdd::custom::State;

struct BrokenPromise : std::invalid_argument {
  template <class... Values>
  explicit BrokenPromise(fmt::format_string<Values...> format, Values&&... values)
      : std::invalid_argument(fmt::format(format, std::forward<Values>(values)...)) {}
};

inline std::string shown(Row state) { return fmt::format("({})", fmt::join(state, ", ")); }

inline void require_in_range(std::int64_t value, const char* what, Row state) {
  if (value >= -lcsdd::custom::max_value && value <= lcsdd::custom::max_value) return;
  throw BrokenPromise("{} of {} is {}, which is beyond max_value", what, shown(state), value);
}

inline std::vector<Cell> checked_root(const CustomModel& model) {
  std::vector<Cell> root = model.root();
  if (root.empty()) throw BrokenPromise("the root has no cell");
  return root;
}

inline Value checked_bound(const CustomModel& model, Row state) {
  const Value bound = model.upper_bound(state);
  if (bound != infeasible) require_in_range(bound, "upper_bound", state);
  return bound;
}

inline void checked_merge(const CustomModel& model, std::span<Cell> into, Row other) {
  const auto [low, high] = std::minmax({model.stage(into), model.stage(other)});
  model.merge(into, other);
  if (const std::int64_t stage = model.stage(into); stage < low || stage > high) {
    throw BrokenPromise("merge makes {} of stage {} from states of stages {} and {}", shown(into),
                        stage, low, high);
  }
}

/// Calls `on_move(symbol, weight, next)` for each move, and `on_end(weight)` for each end.
template <class OnMove, class OnEnd>
class CheckedMoves final : public lcsdd::custom::Moves {
 public:
  CheckedMoves(const CustomModel& model, Row state, OnMove on_move, OnEnd on_end)
      : model_(model), state_(state), on_move_(on_move), on_end_(on_end) {}

  void expand() {
    model_.expand(state_, *this);
    std::sort(symbols_.data(), symbols_.data() + symbols_.size());
    if (const auto twin = std::adjacent_find(symbols_.begin(), symbols_.end());
        twin != symbols_.end()) {
      throw BrokenPromise("two moves of {} have the symbol {}", shown(state_), *twin);
    }
  }

 private:
  void add(Symbol symbol, Value weight, Row next) override {
    require_in_range(weight, "the weight of a move", state_);
    if (symbol == no_symbol) throw BrokenPromise("a move of {} has no symbol", shown(state_));
    if (next.size() != state_.size()) {
      throw BrokenPromise("{} leads to {}, which has another size", shown(state_), shown(next));
    }
    if (model_.stage(next) <= stage_) {
      throw BrokenPromise("{} leads to {}, whose stage is no higher", shown(state_), shown(next));
    }
    symbols_.push_back(symbol);
    on_move_(symbol, weight, next);
  }

  void end(Value weight) override {
    require_in_range(weight, "the weight of the end", state_);
    on_end_(weight);
  }

  const CustomModel& model_;
  Row state_;
  std::int64_t stage_ = model_.stage(state_);
  OnMove on_move_;
  OnEnd on_end_;
  boost::container::small_vector<Symbol, 32> symbols_;
};

}  // namespace lcsdd::internal::custom
