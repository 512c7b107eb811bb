// A conflict graph for other solvers. Comments at the top map each vertex to its matches.
#pragma once

#include <lcsdd/problems/conflict_graph/conflict_graph.hpp>

#include <ostream>

namespace lcsdd::internal {

/// The graph's own edges, so that its heaviest clique is an optimum.
/// @returns their number.
std::size_t write_dimacs(std::ostream& out, const Instance& instance,
                         const ConflictGraph& conflicts, Budget& budget);

/// An integer program in CPLEX's LP format, with a constraint for each of some sets of mutual
/// conflicts that cover them all. That is much tighter than one for each conflict.
/// @returns the number of constraints.
std::size_t write_lp(std::ostream& out, const Instance& instance, const ConflictGraph& conflicts,
                     Budget& budget);

}  // namespace lcsdd::internal
