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

/// With neither a fault nor a confirmation, a limit left the question open.
struct Recheck {
  bool confirmed = false;
  Fault fault{};
  /// The run on the witness's strings.
  Result run{};
};

/// Bounds the witness's strings, or all if there is no witness, until the saved bound is proved.
/// `find_fault` must have found nothing.
Recheck recheck_bound(const Instance& instance, const SavedResult& saved,
                      const BoundOptions& options);

}  // namespace lcsdd::internal
