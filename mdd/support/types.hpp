// The scalar types that all layers share.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>

namespace lcsdd {

/// What an arc appends to a solution: for strings, an index into the alphabet.
using Symbol = std::uint32_t;

/// The symbol of an arc that appends nothing.
inline constexpr Symbol no_symbol = std::numeric_limits<Symbol>::max();

/// An objective value, or a bound on one. Every problem is a maximisation.
using Value = std::int32_t;

/// Why a run ended before its method did.
enum class StopReason { time, memory, signal };

}  // namespace lcsdd

namespace lcsdd::internal {

using lcsdd::no_symbol;

using NodeId = std::uint32_t;

inline constexpr NodeId no_node = std::numeric_limits<NodeId>::max();

/// The value of a subproblem with no solution. It is below every real value.
inline constexpr Value infeasible = std::numeric_limits<Value>::min();

/// The bound that holds before anything is proved.
inline constexpr Value unbounded = std::numeric_limits<Value>::max();

/// The number of parts of a given size that `count` items need.
constexpr std::size_t divide_up(std::size_t count, std::size_t size) {
  return (count + size - 1) / size;
}

/// The least multiple of `step` that is at least `count`.
constexpr std::size_t round_up(std::size_t count, std::size_t step) {
  return divide_up(count, step) * step;
}

/// A path's value plus a completion bound, which may be `infeasible`.
constexpr Value extend(Value path, Value rest) {
  return rest == infeasible ? infeasible : path + rest;
}

/// How a node was reached: from which node of the layer above, and by which symbol.
struct BackPointer {
  NodeId parent;
  Symbol symbol;
};

}  // namespace lcsdd::internal
