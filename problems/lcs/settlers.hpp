// The searches that settle the pieces of a claim on a plain LCS.
#pragma once

#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/problems/lcs/diver.hpp>
#include <lcsdd/problems/lcs/exact_search.hpp>
#include <lcsdd/problems/lcs/shared_choice.hpp>
#include <lcsdd/problems/lcs/shared_rung.hpp>

namespace lcsdd::internal::lcs {

constexpr bool is_own(ClaimKind kind) {
  return kind == ClaimKind::dive || kind == ClaimKind::rung || kind == ClaimKind::choice ||
         kind == ClaimKind::lcs_branching;
}

/// It builds its own tables.
inline Settle settler_for(const Claim& claim, const Sequences& sequences,
                          const SolveOptions& options, Budget& budget, Ledger& ledger) {
  switch (claim.kind) {
    case ClaimKind::dive:
      return [diver = std::make_shared<Diver>(sequences, budget, ledger)](
                 const Claim& open, Pieces pieces, double seconds) {
        return diver->settle(open, std::move(pieces), seconds);
      };
    case ClaimKind::rung:
      return rung_helper(sequences, budget);
    case ClaimKind::choice:
      return choice_helper(sequences, options.seed, budget);
    default:
      return branching_settler(sequences, options, budget, ledger);
  }
}

}  // namespace lcsdd::internal::lcs
