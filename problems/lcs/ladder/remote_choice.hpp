// The choice of a rung's strings on all ranks at once, each with its own seed.
#pragma once

#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/lcs/ladder/subset_search.hpp>
#include <lcsdd/search/parallel/worker.hpp>

#include <cstdint>

namespace lcsdd::internal::lcs {

/// `SubsetSearch::choose` on every rank. The subset with the lowest estimate wins.
Subset choose_on_all_ranks(SubsetSearch& search, Estimates& estimates, const Subset& start,
                           std::size_t size, double seconds, RunContext& context);

/// A worker's side of that.
RemoteProcedure subset_choice_procedure(const Sequences& sequences, std::uint64_t seed,
                                        Budget& budget);

}  // namespace lcsdd::internal::lcs
