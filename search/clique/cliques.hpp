// Searches for a heaviest clique. The incumbent's symbols are vertices, in any order.
#pragma once

#include <lcsdd/mdd/support/rows.hpp>
#include <lcsdd/search/incumbent.hpp>

#include <bit>
#include <cstdint>
#include <span>

namespace lcsdd::internal {

using BitWord = std::uint64_t;

constexpr std::size_t words_for(std::size_t bits) { return bits / 64 + 1; }
constexpr BitWord bit_of(std::size_t index) { return BitWord{1} << index % 64; }

inline bool has_bit(std::span<const BitWord> set, std::size_t index) {
  return (set[index / 64] & bit_of(index)) != 0;
}

/// Calls `visit` with each member in ascending order. It may remove later members.
template <class Visit>
void for_each_bit(std::span<const BitWord> set, Visit visit) {
  for (std::size_t word = 0; word < set.size(); ++word) {
    for (BitWord rest = set[word]; rest != 0; rest &= (rest - 1) & set[word]) {
      visit(static_cast<NodeId>(64 * word + std::countr_zero(rest)));
    }
  }
}

struct BitGraph {
  /// Starts with no edge, and with every weight 1.
  BitGraph(std::size_t vertices, Budget& budget)
      : neighbours(words_for(vertices), budget), weights(vertices, 1, budget) {
    neighbours.reserve(vertices);
    for (LimitPoller poller(budget, 1 << 20); neighbours.size() < vertices; neighbours.add()) {
      poller.step(neighbours.row_size());
    }
  }

  [[nodiscard]] std::size_t size() const { return weights.size(); }
  [[nodiscard]] bool are_adjacent(NodeId a, NodeId b) const { return has_bit(neighbours[a], b); }

  /// A symmetric matrix of bits. No vertex is its own neighbour.
  Rows<BitWord> neighbours;
  /// Positive, one for each vertex.
  Buffer<Value> weights;
};

/// Returns when no clique is heavier than the incumbent. It works on all threads.
void search_cliques(const BitGraph& graph, const Reporter& reporter, Budget& budget);

/// A tabu search of so many moves on each thread. It ends sooner if the incumbent is optimal.
void walk_cliques(const BitGraph& graph, std::size_t moves, std::uint64_t seed,
                  const Reporter& reporter, Budget& budget);

}  // namespace lcsdd::internal
