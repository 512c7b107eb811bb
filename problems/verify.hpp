// Checks a saved result against its instance.
#pragma once

#include <lcsdd/problems/bound.hpp>
#include <lcsdd/problems/saved_result.hpp>

#include <optional>
#include <string>

namespace lcsdd::internal {

/// What is wrong, in words for people, or nothing. Strings and symbols count from 1.
using Fault = std::optional<std::string>;

/// The first fault in what needs no search: the instance's description, the solution, and the
/// agreement of the fields. It does not tell whether the upper bound is true.
Fault find_fault(const Instance& instance, const SavedResult& saved);

/// On the optimum of all the strings.
struct KnownBounds {
  Value lower = 0;
  Value upper = unbounded;
};

struct Recheck {
  Fault fault{};
  KnownBounds known{};
  /// Whether the optimal solutions were counted again.
  bool has_counted = false;
  /// The limit that ended the attempt to prove the bound, if one did.
  std::optional<StopReason> stopped_by{};
};

/// Tries to refute the saved bound by a longer solution, and then to prove it, both on the
/// witness's strings if there is a witness. It does the like for `tight` and the count of optima.
/// `find_fault` must have found nothing.
Recheck recheck_claims(const Instance& instance, const SavedResult& saved, KnownBounds known,
                       const BoundOptions& given);

}  // namespace lcsdd::internal
