// Searches for a heaviest clique. The incumbent's symbols are vertices, in any order.
#pragma once

#include <lcsdd/search/clique/bit_graph.hpp>
#include <lcsdd/search/incumbent.hpp>

namespace lcsdd::internal {

/// Returns when no clique is heavier than the incumbent. It works on all threads.
void search_cliques(const BitGraph& graph, const Reporter& reporter, Budget& budget);

/// A tabu search of so many moves on each thread. It ends sooner if the incumbent is optimal.
void walk_cliques(const BitGraph& graph, std::size_t moves, std::uint64_t seed,
                  const Reporter& reporter, Budget& budget);

}  // namespace lcsdd::internal
