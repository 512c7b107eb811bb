// The entry point that proves an upper bound.
#pragma once

#include <lcsdd/problems/common/options.hpp>

namespace lcsdd {

/// Proves an upper bound on the length of a longest common subsequence.
///
/// A limit ends the run with the best bound proved by then.
/// @throws std::invalid_argument if the instance has no string or an option is out of range.
Result bound(const Instance& instance, const BoundOptions& options = {});

}  // namespace lcsdd
