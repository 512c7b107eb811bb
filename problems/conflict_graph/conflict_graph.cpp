#include <lcsdd/problems/conflict_graph/conflict_graph.hpp>

#include <lcsdd/mdd/support/parallel.hpp>
#include <lcsdd/problems/common/rules.hpp>
#include <lcsdd/problems/common/run.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace lcsdd::internal {
namespace {

/// Counts the vertices, and says whether a graph of that size fits the budget.
class Census {
 public:
  Census(const GraphUse& use, std::size_t strings, const Budget& budget)
      : budget_(budget),
        seconds_per_pair_(use.seconds + 6e-9),
        bytes_per_pair_(use.bytes + 1.0 / 8),
        by_time_(std::sqrt(std::max(0.0, budget.remaining_seconds()) / seconds_per_pair_)),
        by_memory_(std::min(std::sqrt(0.8 * free_bytes() / bytes_per_pair_),
                            0.1 * free_bytes() / static_cast<double>(8 * strings + 32))),
        last_moment_(budget.elapsed_seconds() + std::min(1.0, budget.remaining_seconds() / 4)) {}

  void count() { ++vertices_; }
  [[nodiscard]] bool fits() const { return vertices_ <= std::min(by_time_, by_memory_); }

  /// Once they are too many, counting goes on only for a moment, for the message's sake.
  bool goes_on() {
    is_whole_ =
        is_whole_ && (fits() || ++looks_ % 1024 != 0 || budget_.elapsed_seconds() < last_moment_);
    return is_whole_;
  }
  void give_up() { is_whole_ = false; }

  /// @throws GraphTooLarge
  void require_room(const Reduction& reduction) const {
    if (fits()) return;
    const bool lacks_memory = vertices_ > by_memory_;
    const double pairs = vertices_ * vertices_;
    const double all = reduction.all_matches();
    throw GraphTooLarge{
        lacks_memory ? StopReason::memory : StopReason::time,
        fmt::format(
            "the conflict graph is too large for the {} limit: it has {}{:.0f} vertices "
            "after the reduction, from {} matches, and would take {}{:.0f} MiB and {:.0f} s",
            lacks_memory ? "memory" : "time", is_whole_ ? "" : "at least ", vertices_,
            std::isfinite(all) ? fmt::format("{:.6g}", all) : "over 1e+308",
            is_whole_ ? "about " : "over ", std::ceil(pairs * bytes_per_pair_ / (1 << 20)),
            std::ceil(pairs * seconds_per_pair_))};
  }

 private:
  [[nodiscard]] double free_bytes() const { return static_cast<double>(budget_.free_bytes()); }

  const Budget& budget_;
  double seconds_per_pair_;
  double bytes_per_pair_;
  double by_time_;
  double by_memory_;
  double last_moment_;
  double vertices_ = 0;
  std::size_t looks_ = 0;
  bool is_whole_ = true;
};

}  // namespace

void require_conflict_graph(Problem problem) {
  require(problem != Problem::constrained && problem != Problem::square,
          "only lcs, palindromic, repetition-free and arc-preserving have a conflict graph");
}

ConflictGraph::ConflictGraph(const Instance& instance, Value length, const GraphUse& use,
                             Budget& budget)
    : instance_(instance), matches_(instance.strings.size(), budget), vertices_(budget) {
  for (std::size_t string = 0; string < instance.arcs.size(); ++string) {
    partners_.push_back(partners_in(instance, string));
  }
  list_vertices(length, use, budget);
  connect(budget);
}

void ConflictGraph::list_vertices(Value length, const GraphUse& use, Budget& budget) {
  const Reduction reduction(instance_, budget);
  Census census(use, instance_.strings.size(), budget);
  const auto add = [&](Vertex vertex) {
    census.count();
    if (census.fits()) vertices_.push_back(vertex);
  };
  const bool is_palindromic = instance_.problem == Problem::palindromic;
  // A palindrome's matches are no vertices yet, but all their pairs must be looked at.
  Census match_census = census;
  Buffer<Sides> sides(budget);
  reduction.for_each_match(length, [&](Match match, Sides own) {
    match_census.count();
    if (match_census.fits()) {
      matches_.add(match);
      sides.push_back(own);
    }
    return match_census.goes_on();
  });
  if (is_palindromic && !match_census.fits()) match_census.give_up();
  match_census.require_room(reduction);

  const auto count = static_cast<NodeId>(matches_.size());
  LimitPoller poller(budget, 1 << 18);
  for (NodeId first = 0; is_palindromic && first < count; ++first, poller.step(count)) {
    for (NodeId second = count; second-- > first && census.goes_on();) {
      if (letter_of(first) != letter_of(second) || !precedes(first, second)) continue;
      const Value outside = std::min(sides[first].before, sides[second].after);
      const Value inside = reduction.between(matches_[first], matches_[second]);
      if (2 * outside + 2 + inside >= length) add({first, second});
    }
  }
  for (NodeId match = 0; match < count; ++match) {
    const Value around = 2 * std::min(sides[match].before, sides[match].after);
    if (!is_palindromic || around + 1 >= length) add({match, match});
  }
  census.require_room(reduction);
}

void ConflictGraph::connect(Budget& budget) {
  constexpr std::size_t chunk = 64;
  BitGraph& graph = graph_.emplace(vertices_.size(), budget);
  for_each_index(divide_up(graph.size(), chunk), [&](std::size_t at) {
    budget.check();
    for (std::size_t a = at * chunk; a < std::min(graph.size(), (at + 1) * chunk); ++a) {
      graph.weights[a] = vertices_[a].first == vertices_[a].second ? 1 : 2;
      const std::span<BitWord> row = graph.neighbours[a];
      for (std::size_t b = 0; b < graph.size(); ++b) {
        const auto [early, late] = std::minmax(a, b);
        if (go_together(vertices_[early], vertices_[late])) row[b / 64] |= bit_of(b);
      }
    }
  });
}

bool ConflictGraph::precedes(NodeId match, NodeId later) const {
  return std::ranges::equal(matches_[match], matches_[later], std::less());
}

/// `a` is listed no later than `b`, so it cannot come after it, or lie inside it.
bool ConflictGraph::go_together(Vertex a, Vertex b) const {
  if (!precedes(a.first, b.first)) return false;
  const auto are_paired = [&](std::size_t string) {
    return partners_[string][matches_[a.first][string]] == matches_[b.first][string];
  };
  switch (instance_.problem) {
    case Problem::palindromic:
      return precedes(b.second, a.second);
    case Problem::repetition_free:
      return letter_of(a.first) != letter_of(b.first);
    case Problem::arc_preserving:
      return are_paired(0) == are_paired(1);
    default:
      return true;
  }
}

std::vector<Match> ConflictGraph::matches_of(NodeId vertex) const {
  const auto [first, second] = vertices_[vertex];
  if (first == second) return {matches_[first]};
  return {matches_[first], matches_[second]};
}

Solution ConflictGraph::solution_of(std::span<const NodeId> clique) const {
  std::vector<Match> matches;
  for (const NodeId vertex : clique) {
    for (const Match match : matches_of(vertex)) matches.push_back(match);
  }
  std::ranges::sort(matches, {}, [](Match match) { return match[0]; });
  Solution solution{.positions = std::vector<Places>(instance_.arcs.size())};
  for (const Match match : matches) {
    solution.symbols.push_back(instance_.strings[0][match[0]]);
    for (std::size_t string = 0; string < solution.positions.size(); ++string) {
      solution.positions[string].push_back(match[string]);
    }
  }
  return solution;
}

}  // namespace lcsdd::internal
