// The method `auto` of a variant: how the time is shared between solutions and bounds.
#pragma once

#include <lcsdd/problems/common/options.hpp>
#include <lcsdd/problems/variants/plain_bounds.hpp>

#include <functional>

namespace lcsdd::internal::variants {

/// How a proof is cut into pieces for a team.
struct Division {
  ClaimKind kind;
  std::function<Settle()> make_settler;
  /// If set, a proof that cannot be cut but is much quicker, as long as it fits the memory.
  std::function<void()> prove_whole{};

  /// Trees of chains refute one length after the other, from the bound down.
  [[nodiscard]] Claim next_claim(Value upper_bound) const {
    return {kind, kind == ClaimKind::chains ? upper_bound : 0};
  }
};

/// What a variant has to offer. Each throws `Stopped` at a limit.
struct Tactics {
  /// Seeks a longer solution for about so many seconds.
  std::function<void(double)> improve;
  /// Solves the instance. It gives up early if it can tell that it would be too late.
  std::function<void()> prove;
  /// Whether `prove` improves both bounds as it goes, and better than the others do.
  bool proof_is_anytime = false;
  /// What a team does in place of `prove`.
  Division division;
};

/// Beams with the best guide, and `close_gap`.
Tactics plain_tactics(Context& context, const Model& model);

/// @returns the limit that kept it from a proof.
std::optional<StopReason> search_automatically(Context& context, const Tactics& tactics,
                                               PlainBounds& plain, Focus focus);

}  // namespace lcsdd::internal::variants
