#include <lcsdd/search/clique/cliques.hpp>
#include <lcsdd/search/lagrangian/chain_search.hpp>
#include <lcsdd/search/lagrangian/chain_tree.hpp>

#include <gtest/gtest.h>
#include <support/budgets.hpp>
#include <support/random_instances.hpp>

namespace lcsdd::test {
namespace {

using namespace internal;

bool go_together(const ChainProblem& problem, NodeId earlier, NodeId later) {
  const Link& a = problem.links[earlier];
  const Link& b = problem.links[later];
  const bool share = std::ranges::any_of(a.resources, [&](std::uint32_t resource) {
    return resource != no_resource && std::ranges::count(b.resources, resource) > 0;
  });
  return a.row < b.row && a.column < b.column && (!share || a.twin == later);
}

/// Links near the diagonal, with so few resources that the multipliers alone seldom settle it.
ChainProblem random_chain_problem(std::size_t size, std::size_t half, Random& random,
                                  Budget& budget) {
  ChainProblem problem{size, size, 2 * half + 1, Buffer<Link>(budget)};
  for (std::uint32_t row = 0; row < size; ++row) {
    for (auto column = static_cast<std::uint32_t>(size); column-- > 0;) {
      if (column + 3 < row || row + 3 < column || !random.one_in(3)) continue;
      const auto second =
          random.one_in(2) ? no_resource : random.between<Symbol>(half + 1, 2 * half);
      problem.links.push_back({row, column, {random.between<Symbol>(0, half), second}});
    }
  }
  for (std::size_t tries = 0; tries < problem.links.size(); ++tries) {
    const auto first = random.between<NodeId>(0, problem.links.size() - 1);
    const auto second = random.between<NodeId>(first, problem.links.size() - 1);
    Link& a = problem.links[first];
    Link& b = problem.links[second];
    if (!precedes(a, b) || a.twin != no_node || b.twin != no_node || random.one_in(2)) continue;
    b.resources = a.resources;
    a.twin = second;
    b.twin = first;
  }
  return problem;
}

/// The heaviest set of mutual neighbours among the candidates, by trying them all.
template <class Adjacent, class Weight>
Value heaviest_set(const std::vector<NodeId>& candidates, Adjacent adjacent, Weight weight) {
  Value best = 0;
  for (auto first = candidates.begin(); first != candidates.end(); ++first) {
    std::vector<NodeId> rest;
    std::copy_if(first + 1, candidates.end(), std::back_inserter(rest),
                 [&](NodeId other) { return adjacent(*first, other); });
    best = std::max(best, weight(*first) + heaviest_set(rest, adjacent, weight));
  }
  return best;
}

std::vector<NodeId> first_ids(std::size_t count) {
  std::vector<NodeId> ids;
  while (ids.size() < count) ids.push_back(static_cast<NodeId>(ids.size()));
  return ids;
}

/// It checks every solution and bound that it is given.
template <class Adjacent, class Weight>
Incumbent::Listener checking(Value optimum, Adjacent adjacent, Weight weight) {
  return [=](const Incumbent::Snapshot& best, Incumbent::Change /*change*/) {
    EXPECT_GE(best.upper_bound, optimum);
    std::vector<Symbol> set = best.solution.symbols;
    std::ranges::sort(set);
    Value value = 0;
    for (std::size_t later = 0; later < set.size(); value += weight(set[later++])) {
      for (std::size_t at = 0; at < later; ++at) EXPECT_TRUE(adjacent(set[at], set[later]));
    }
    EXPECT_EQ(value, best.value);
  };
}

/// Refutes one length after the other, and packs the search after every step if it `pauses`.
void search_chains(const ChainProblem& problem, const ChainSearchOptions& options, bool pauses,
                   Incumbent& incumbent, Budget& budget) {
  const Reporter reporter(incumbent);
  const auto search = make_chain_search(
      problem, options, [&] { return incumbent.solution().symbols; }, reporter, budget);
  while (!reporter.is_optimal()) {
    const Value target = incumbent.upper_bound();
    for (search->unpack(target, PackedSubproblems(1)); !search->is_finished();) {
      search->run_for(pauses ? 0 : forever, [&](Value bound) { reporter.bound_the_rest(bound); });
      if (!search->is_finished()) search->unpack(target, search->pack());
    }
  }
}

TEST(Chains, TheSearchAndATreeAloneFindTheLongest) {
  for (std::uint64_t seed = 0; seed < share_of(400U) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Budget budget(ample_limits());
    const std::size_t size = random.between(1, 24);
    const ChainProblem problem = random_chain_problem(size, random.between(1, 8), random, budget);
    const auto adjacent = [&](NodeId a, NodeId b) { return go_together(problem, a, b); };
    const auto one = [](NodeId /*link*/) { return 1; };
    const Value optimum = heaviest_set(first_ids(problem.links.size()), adjacent, one);
    Incumbent incumbent({.upper_bound = 30, .listener = checking(optimum, adjacent, one)});
    search_chains(problem, {.seed = seed}, seed % 4 == 0, incumbent, budget);
    EXPECT_EQ(incumbent.value(), optimum);
    EXPECT_EQ(incumbent.upper_bound(), optimum);

    // Asked for just the optimum, a tree may drop every link that lies on no optimal chain.
    BestChain best({});
    SplitHistory history(problem.resources, budget);
    ChainWorker worker(problem, seed, budget);
    ChainTree tree(LinkSet(problem), optimum, best, history);
    while (tree.step(worker)) continue;
    EXPECT_TRUE(tree.is_finished());
    EXPECT_EQ(best.length(), optimum);
  }
}

/// Here a length is often refuted before the optimum is found. The problems are too large for brute
/// force, but a tree alone must find nothing longer than the search.
TEST(Chains, ARefutedLengthLowersTheBoundByOneOnly) {
  for (std::uint64_t seed = 0; seed < share_of(100U) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Budget budget(ample_limits());
    const ChainProblem problem = random_chain_problem(50, 25, random, budget);
    Incumbent incumbent({.upper_bound = 100});
    search_chains(problem, {.polishing = 0, .seed = seed}, seed % 4 == 0, incumbent, budget);

    BestChain best({});
    SplitHistory history(problem.resources, budget);
    ChainWorker worker(problem, seed, budget);
    ChainTree tree(LinkSet(problem), incumbent.upper_bound() + 1, best, history);
    while (tree.step(worker)) continue;
    EXPECT_LE(best.length(), incumbent.upper_bound());
  }
}

TEST(Chains, PrefixMaximaEqualAPlainScan) {
  Budget budget(ample_limits());
  for (const std::size_t size : {1, 15, 16, 17, 255, 256, 257, 4096, 5000}) {
    Random random(size);
    PrefixMaxima maxima(size, budget);
    std::vector<float> entries(size + 1);
    for (int round = 0; round < 300; ++round) {
      const std::size_t entry = random.one_in(9) ? size - 1 : random.between(0, size - 1);
      const float value = random.between<float>(0, 100 + 3 * round) - 50;
      maxima.raise(entry, value);
      entries[entry + 1] = std::max(entries[entry + 1], value);
      for (const std::size_t end : {entry, entry + 1, size, random.between(0, size)}) {
        ASSERT_EQ(maxima.before(end), *std::max_element(&entries[0], &entries[end] + 1));
      }
    }
  }
}

TEST(Cliques, TheExactSearchAndTheWalkFindTheHeaviest) {
  for (std::uint64_t seed = 0; seed < 200 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Budget budget(ample_limits());
    BitGraph graph(random.one_of({0, 1, 20, 63, 64, 65, 130}), budget);
    for (NodeId a = 0; a < graph.size(); ++a) {
      graph.weights[a] = random.between<Value>(1, 1 + seed % 3);
      for (NodeId b = 0; b < a; ++b) {
        if (!random.one_in(graph.size() > 100 ? 3 : 2)) continue;
        graph.neighbours[a][b / 64] |= bit_of(b);
        graph.neighbours[b][a / 64] |= bit_of(a);
      }
    }
    const auto adjacent = [&](NodeId a, NodeId b) { return graph.are_adjacent(a, b); };
    const auto weight = [&](NodeId vertex) { return graph.weights[vertex]; };
    const Value optimum = heaviest_set(first_ids(graph.size()), adjacent, weight);
    Incumbent exact({.upper_bound = unbounded, .listener = checking(optimum, adjacent, weight)});
    search_cliques(graph, Reporter(exact), budget);
    EXPECT_EQ(exact.value(), optimum);
    EXPECT_EQ(exact.upper_bound(), optimum);
    Incumbent walked({.upper_bound = optimum, .listener = checking(optimum, adjacent, weight)});
    walk_cliques(graph, 100000, seed, Reporter(walked), budget);
    EXPECT_EQ(walked.value(), optimum);
  }
}

}  // namespace
}  // namespace lcsdd::test
