// The choice of a rung's strings on all ranks: each searches with its own seed.
#pragma once

#include <lcsdd/problems/lcs/ladder/subset_search.hpp>
#include <lcsdd/problems/team/team.hpp>

namespace lcsdd::internal::lcs {

/// `SubsetSearch::choose`, with the best of the workers' choices as a rival. `team` may be null.
Subset choose_together(SubsetSearch& search, Estimates& estimates, const Subset& start,
                       std::size_t size, double seconds, Team* team, Budget& budget);

/// A worker's part. It gets a size and a start, and answers with a subset and its estimate.
Settle choice_helper(const Sequences& sequences, std::uint64_t seed, Budget& budget);

}  // namespace lcsdd::internal::lcs
