// What must hold for the compilations of any model.
#pragma once

#include <lcsdd/mdd/astar.hpp>
#include <lcsdd/mdd/cutset.hpp>
#include <lcsdd/mdd/top_down.hpp>
#include <lcsdd/search/beam.hpp>

#include <gtest/gtest.h>
#include <support/budgets.hpp>

#include <algorithm>
#include <functional>
#include <set>
#include <stop_token>
#include <utility>
#include <variant>
#include <vector>

namespace lcsdd::test {

using namespace internal;

using Setting = std::variant<TopDownOptions, AStarOptions>;

inline std::vector<Setting> exact_settings() {
  return {TopDownOptions{}, AStarOptions{}, AStarOptions{.complete = true}};
}

inline std::vector<Setting> relaxed_settings() {
  std::vector<Setting> settings;
  for (const std::size_t limit : {1, 2, 5}) {
    settings.emplace_back(TopDownOptions{.width = limit});
    for (const auto patience : {std::optional<std::size_t>{}, {1}, {3}, {1000}}) {
      for (const bool complete : {false, true}) {
        settings.emplace_back(AStarOptions{limit, patience, complete});
      }
    }
  }
  return settings;
}

/// The longest path from the root to each node. Empty if there is a cycle.
template <class Cell>
std::vector<Value> longest_paths(const Diagram<Cell>& diagram) {
  std::vector<std::size_t> arcs_into(diagram.nodes.size());
  for (const Arc& arc : diagram.arcs) ++arcs_into.at(arc.to);
  std::vector<NodeId> order;
  for (NodeId node = 0; node < arcs_into.size(); ++node) {
    if (arcs_into[node] == 0) order.push_back(node);
  }
  std::vector<Value> lengths(diagram.nodes.size(), infeasible);
  lengths.at(diagram.root) = 0;
  for (std::size_t done = 0; done < order.size(); ++done) {
    for (const Arc& arc : diagram.arcs_from(order[done])) {
      lengths[arc.to] = std::max(lengths[arc.to], extend(arc.move.weight, lengths[arc.from]));
      if (--arcs_into[arc.to] == 0) order.push_back(arc.to);
    }
  }
  return order.size() == lengths.size() ? lengths : std::vector<Value>{};
}

/// Compiles one model in many ways, and compares each outcome with the true optima.
template <HasLabels M>
class Checker {
 public:
  using Cell = typename M::Cell;
  using Cells = std::vector<Cell>;

  /// @param best_after the value of the best continuation of a state, found independently.
  Checker(const M& model, std::function<Value(State<M>)> best_after)
      : model_(model), best_after_(std::move(best_after)) {
    Cells root(model.state_size());
    model.root(root);
    optimum_ = best_after_(root);
    explore(root, 0);
  }

  void expect_valid_state_bounds() const {
    for (const auto& [state, value] : reachable_) {
      EXPECT_GE(model_.upper_bound(state), best_after_(state));
      EXPECT_GE(model_.label_bound(state), best_after_(state));
    }
  }

  void expect_exact(const Setting& setting) {
    Compilation<M> run = recorded(budget_);
    compile(run, setting);
    EXPECT_EQ(run.upper_bound, optimum_);
    EXPECT_EQ(run.longest_path, optimum_);
    EXPECT_EQ(run.best_solution, optimum_);
    expect_finished_diagram(run);
  }

  /// @returns whether the longest path is above the optimum, which shows that nodes were merged.
  bool expect_relaxed(const Setting& setting) {
    Compilation<M> run = recorded(budget_);
    compile(run, setting);
    EXPECT_GE(run.longest_path, run.upper_bound);
    expect_finished_diagram(run);

    Compilation<M> unrecorded{.model = model_, .budget = budget_};
    compile(unrecorded, setting);
    EXPECT_EQ(unrecorded.upper_bound, run.upper_bound);
    return run.longest_path > optimum_;
  }

  /// Every path of a restricted diagram is one of the model. It lacks moves, so it has no cutset.
  void expect_restricted(BeamOptions options, bool finds_optimum) {
    Compilation<M> run = recorded(budget_);
    BoundGuide guide(model_);
    Beam(run, guide, options).search();
    EXPECT_EQ(run.upper_bound, unbounded);
    EXPECT_EQ(run.best_solution, run.longest_path);
    if (finds_optimum) {
      EXPECT_EQ(run.best_solution, optimum_);
    }
    const Diagram<Cell> diagram = std::move(run.recorder).finish();
    expect_longest_paths(diagram, run.longest_path);
    for (const Arc& arc : diagram.arcs) EXPECT_TRUE(is_a_move(diagram, arc));
  }

  /// Raises the memory limit in steps below the cost of any allocation, until the run finishes.
  /// @returns the number of stopped runs.
  int expect_valid_at_memory_stops(const Setting& setting) {
    int stops = 0;
    for (std::size_t room = 0; !testing::Test::HasFailure(); room += 32) {
      Budget budget(limits_with_room(room));
      Compilation<M> run{.model = model_, .budget = budget};
      if (stop_of([&] { run.recorder = Recorder<Cell>(model_, budget); })) continue;
      const auto stop = stop_of([&] { compile(run, setting); });
      expect_valid(run);
      if (!stop) break;
      EXPECT_EQ(stop, StopReason::memory);
      ++stops;
    }
    return stops;
  }

  /// Requests a stop when the bound has fallen so many times.
  std::optional<StopReason> expect_valid_at_request(const Setting& setting, int falls) {
    std::stop_source source;
    Limits limits = ample_limits();
    limits.stop = source.get_token();
    Budget budget(limits);
    Compilation<M> run = recorded(budget);
    if (falls == 0) source.request_stop();
    run.on_bound = [&](Value) {
      if (--falls == 0) source.request_stop();
    };
    const auto stop = stop_of([&] { compile(run, setting); });
    expect_valid(run);
    return stop;
  }

 private:
  static Cells cells_of(State<M> state) { return {state.begin(), state.end()}; }

  static void compile(Compilation<M>& run, const Setting& setting) {
    if (const auto* astar = std::get_if<AStarOptions>(&setting)) {
      compile_astar(run, *astar);
    } else {
      compile_top_down(run, std::get<TopDownOptions>(setting));
    }
  }

  Compilation<M> recorded(Budget& budget) const {
    return {.model = model_, .budget = budget, .recorder = Recorder<Cell>(model_, budget)};
  }

  Successors<Cell> successors(State<M> state) {
    Successors<Cell> next(state.size(), budget_);
    model_.expand(state, next);
    return next;
  }

  void explore(State<M> state, Value value) {
    if (!reachable_.emplace(cells_of(state), value).second) return;
    const Successors<Cell> next = successors(state);
    for (std::size_t move = 0; move < next.moves.size(); ++move) {
      explore(next.states[move], value + next.moves[move].weight);
    }
  }

  bool is_a_move(const Diagram<Cell>& diagram, const Arc& arc) {
    const Successors<Cell> next = successors(diagram.states[arc.from]);
    if (arc.to == diagram.terminal) return next.end && next.end->weight == arc.move.weight;
    const auto move = std::ranges::find(next.moves, arc.move.symbol, &Move::symbol);
    return move != next.moves.end() && move->weight == arc.move.weight &&
           std::ranges::equal(next.states[move - next.moves.begin()], diagram.states[arc.to]);
  }

  /// What holds however the run ended.
  Diagram<Cell> expect_valid(Compilation<M>& run) const {
    EXPECT_GE(run.upper_bound, optimum_);
    EXPECT_LE(run.best_solution, optimum_);
    Diagram<Cell> diagram = std::move(run.recorder).finish();
    EXPECT_FALSE(longest_paths(diagram).empty()) << "the diagram has a cycle";
    for (NodeId node = diagram.root; node < diagram.nodes.size(); ++node) {
      if (!diagram.nodes[node].exact) continue;
      EXPECT_TRUE(reachable_.contains({cells_of(diagram.states[node]), diagram.nodes[node].value}));
    }
    const std::vector<NodeId> cutset = exact_cutset(diagram);
    for (const Arc& arc : diagram.arcs) {
      const bool leaves_exact = diagram.nodes[arc.from].exact && !diagram.nodes[arc.to].exact;
      if (!leaves_exact || !diagram.nodes[arc.from].expanded) continue;
      EXPECT_TRUE(std::ranges::binary_search(cutset, arc.from)) << "the frontier is not whole";
    }
    Value best = infeasible;
    for (const NodeId node : cutset) {
      EXPECT_TRUE(diagram.nodes[node].exact);
      best = std::max(best, extend(diagram.nodes[node].value, best_after_(diagram.states[node])));
    }
    EXPECT_EQ(best, optimum_) << "no optimal solution passes through the cutset";
    return diagram;
  }

  void expect_finished_diagram(Compilation<M>& run) const {
    expect_longest_paths(expect_valid(run), run.longest_path);
  }

  static void expect_longest_paths(const Diagram<Cell>& diagram, Value to_terminal) {
    std::vector<Value> values;
    for (const DiagramNode& node : diagram.nodes) values.push_back(node.value);
    EXPECT_EQ(values, longest_paths(diagram));
    EXPECT_EQ(values[diagram.terminal], to_terminal);
  }

  const M& model_;
  std::function<Value(State<M>)> best_after_;
  Budget budget_{ample_limits()};
  Value optimum_ = infeasible;
  std::set<std::pair<Cells, Value>> reachable_;
};

}  // namespace lcsdd::test
