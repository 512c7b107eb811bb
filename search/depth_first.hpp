// Depth-first search of a model's tree of paths, which needs next to no memory. It suits shallow
// problems whose states seldom recur or cover each other.
#pragma once

#include <lcsdd/mdd/model.hpp>
#include <lcsdd/mdd/support/parallel.hpp>
#include <lcsdd/mdd/support/scope_exit.hpp>
#include <lcsdd/search/incumbent.hpp>
#include <lcsdd/search/piece_pool.hpp>

#include <deque>
#include <numeric>
#include <random>

namespace lcsdd::internal {

template <Model M>
class DepthFirst {
 public:
  DepthFirst(const M& model, Incumbent& incumbent, Budget& budget)
      : model_(model), incumbent_(incumbent), budget_(budget) {}

  /// Returns when the incumbent is optimal, or there is no solution.
  ///
  /// The subtrees are taken in random order, so the first ones forecast the whole.
  /// @throws Stopped for lack of time, as soon as that is plain.
  void search() {
    std::vector<Path> subtrees = split();
    std::shuffle(subtrees.begin(), subtrees.end(), std::mt19937_64(subtrees.size()));
    const double start = budget_.elapsed_seconds();
    const double allowed = budget_.remaining_seconds();
    std::atomic<std::size_t> taken = 0;
    std::atomic<bool> failed = false;
    const auto watch = [&] {
      constexpr double benefit_of_doubt = 16;
      budget_.check();
      const double share = 1.5 * (static_cast<double>(taken) + benefit_of_doubt) /
                           static_cast<double>(subtrees.size());
      if (budget_.elapsed_seconds() - start > share * allowed) throw Stopped{StopReason::time};
      return !failed && !incumbent_.is_optimal();
    };
    for_each_index(budget_.threads(), [&](std::size_t /*thread*/) {
      Stack stack;
      try {
        for (std::size_t at = 0; watch() && (at = taken++) < subtrees.size();) {
          search_under(subtrees[at], stack, watch);
        }
      } catch (...) {
        failed = true;
        throw;
      }
    });
    incumbent_.bound_the_rest(infeasible);
  }

  /// Searches below some paths for about so many seconds, and returns those that are left.
  Pieces search_for(Pieces pieces, double seconds) {
    PiecePool pool(std::move(pieces), seconds, budget_);
    return pool.run([&](Piece piece) {
      Stack stack;
      const std::size_t base = piece.code.size();
      const bool is_done = search_under(piece.code, stack, [&] { return !pool.wants_back(); });
      return is_done ? Pieces() : untried(piece.code, base, stack);
    });
  }

 private:
  using Cell = typename M::Cell;
  using Path = std::vector<Symbol>;

  struct Level {
    Successors<Cell> next;
    /// How many of the moves have been tried.
    std::size_t tried = 0;
    Value value = 0;
  };
  using Stack = std::deque<Level>;

  /// Makes the children of the state that ends a path, unless none can beat the incumbent.
  void open(const Path& path, State<M> state, Value value, Level& level) const {
    level.next.clear();
    level.tried = 0;
    level.value = value;
    if (extend(value, model_.upper_bound(state)) <= incumbent_.value()) return;
    model_.expand(state, level.next);
    const std::optional<Move> end = level.next.end;
    if (!end || value + end->weight <= incumbent_.value()) return;
    incumbent_.offer(value + end->weight, [&] {
      Path symbols = path;
      if (end->symbol != no_symbol) symbols.push_back(end->symbol);
      return symbols;
    });
  }

  /// The same from the path alone.
  void open(const Path& path, Level& level) const {
    Buffer<Cell> state(budget_);
    const Value value = follow(model_, path, state, level.next);
    open(path, state, value, level);
  }

  /// The paths to the first wide layer.
  [[nodiscard]] std::vector<Path> split() const {
    constexpr std::size_t enough = 2048;
    constexpr std::size_t deepest = 24;
    std::vector<Path> paths(1);
    Level level{{model_.state_size(), budget_}};
    for (std::size_t depth = 0; depth < deepest && !paths.empty(); ++depth) {
      std::vector<Path> longer;
      // The paths that are not extended stay as they are.
      for (; !paths.empty() && paths.size() + longer.size() < enough; paths.pop_back()) {
        budget_.check();
        open(paths.back(), level);
        for (const Move move : level.next.moves) {
          longer.emplace_back(paths.back()).push_back(move.symbol);
        }
      }
      paths.insert(paths.end(), longer.begin(), longer.end());
      if (paths.size() >= enough) break;
    }
    return paths;
  }

  /// The moves that a search has left at each level, from the first `base` symbols of its path on.
  [[nodiscard]] Pieces untried(const Path& path, std::size_t base, const Stack& stack) const {
    Pieces pieces;
    for (std::size_t depth = 0; base + depth <= path.size(); ++depth) {
      const Level& level = stack[depth];
      for (std::size_t at = level.next.moves.size(); at-- > level.tried;) {
        const Move move = level.next.moves[at];
        const Value rest = model_.upper_bound(level.next.states[at]);
        pieces.push_back(
            {extend(level.value + move.weight, rest), {path.begin(), path.begin() + base + depth}});
        pieces.back().code.push_back(move.symbol);
      }
    }
    return pieces;
  }

  /// @returns whether it finished. If `watch` ended it, the path and the stack show where.
  template <class Watch>
  bool search_under(Path& path, Stack& stack, const Watch& watch) const {
    const auto level = [&](std::size_t depth) -> Level& {
      if (depth == stack.size()) stack.push_back({{model_.state_size(), budget_}});
      return stack[depth];
    };
    std::uint64_t nodes = 1;
    const ScopeExit count_nodes([&] { incumbent_.nodes += nodes; });
    const std::size_t nodes_per_look = (1 << 14) / model_.state_size() + 1;
    open(path, level(0));
    for (std::size_t depth = 0; depth > 0 || stack[0].tried < stack[0].next.moves.size();) {
      Level& parent = stack[depth];
      if (parent.tried == parent.next.moves.size()) {
        --depth;
        path.pop_back();
        continue;
      }
      const std::size_t at = parent.tried++;
      const Move move = parent.next.moves[at];
      path.push_back(move.symbol);
      open(path, parent.next.states[at], parent.value + move.weight, level(++depth));
      // It looks early once, so that a short while is short.
      if ((++nodes % nodes_per_look == 0 || nodes == 3) && !watch()) return false;
    }
    return true;
  }

  const M& model_;
  Incumbent& incumbent_;
  Budget& budget_;
};

}  // namespace lcsdd::internal
