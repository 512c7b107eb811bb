// The program of docs/tutorial.md: the 0/1 knapsack problem on lcsdd's compilers and search.
#include <lcsdd/lcsdd.hpp>

#include <algorithm>
#include <fstream>
#include <iostream>
#include <random>

namespace {

namespace custom = lcsdd::custom;
using custom::Cell;
using custom::State;
using lcsdd::Value;

struct Item {
  Value profit;
  Cell weight;
};

// A state is the next item to decide on, and the room that is left.
class Knapsack : public custom::Model {
 public:
  Knapsack(std::vector<Item> items, Cell capacity) : items_(std::move(items)), capacity_(capacity) {
    std::ranges::stable_sort(
        items_, [](Item a, Item b) { return a.profit * b.weight > b.profit * a.weight; });
  }

  std::vector<Cell> root() const override { return {0, capacity_}; }
  std::int64_t stage(State state) const override { return state[next]; }

  void expand(State state, custom::Moves& moves) const override {
    if (state[next] == std::ssize(items_)) return moves.end(0);
    const Item item = items_[state[next]];
    moves.add(skip, 0, {state[next] + 1, state[room]});
    if (item.weight > state[room]) return;
    moves.add(take, item.profit, {state[next] + 1, state[room] - item.weight});
  }

  // Dantzig's bound: the best items by profit for their weight, and a fraction of the last.
  Value upper_bound(State state) const override {
    Value profit = 0;
    Cell left = state[room];
    for (const Item item : std::span(items_).subspan(state[next])) {
      if (item.weight > left) return profit + item.profit * left / item.weight;
      profit += item.profit;
      left -= item.weight;
    }
    return profit;
  }

  void merge(std::span<Cell> into, State other) const override {
    into[room] = std::max(into[room], other[room]);
  }

  bool covers(State a, State b) const override { return a[next] <= b[next] && a[room] >= b[room]; }

  std::string name_of(lcsdd::Symbol move) const override { return move == take ? "take" : "skip"; }

 private:
  enum { next, room };
  enum { skip, take };

  std::vector<Item> items_;
  Cell capacity_;
};

Knapsack random_knapsack(int count, unsigned seed) {
  std::mt19937 random(seed);
  std::vector<Item> items;
  for (int item = 0; item < count; ++item) {
    const auto weight = static_cast<Cell>(10 + random() % 90);
    items.push_back({weight + static_cast<Value>(random() % 20), weight});
  }
  return {items, 25 * count};
}

}  // namespace

int main() {
  for (unsigned seed = 0; seed < 20; ++seed) {
    const Knapsack small = random_knapsack(7, seed);
    const custom::Verdict verdict = custom::check(small);
    if (verdict.fault || custom::solve(small, {.width = 2}).lower_bound != verdict.optimum) {
      std::cerr << verdict.fault.value_or("a wrong optimum") << '\n';
      return 1;
    }
  }

  const Knapsack large = random_knapsack(200, 1);
  const custom::Result layered = custom::bound(large, {.width = 1000});
  const custom::Result best_first = custom::bound(large, {.compiler = custom::Compiler::astar});
  const custom::Result result = custom::solve(large, {.limits = {.seconds = 60}});
  std::cout << "top-down bound " << layered.upper_bound << ", A*C bound " << best_first.upper_bound
            << ", " << (result.is_optimal() ? "optimum " : "best ") << *result.lower_bound << '\n';

  const custom::Diagram diagram = custom::diagram(random_knapsack(6, 1), {.width = 3});
  std::ofstream dot("knapsack.dot");
  std::ofstream json("knapsack.json");
  custom::write_dot(dot, diagram);
  custom::write_json(json, diagram);
}
