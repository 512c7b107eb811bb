// The entry point that proves an upper bound.
#pragma once

#include <lcsdd/mdd/limits.hpp>
#include <lcsdd/problems/instance.hpp>
#include <lcsdd/problems/result.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>

namespace lcsdd {

enum class BoundMethod {
  automatic,   ///< The best bound that the limits allow, with no tuning.
  root,        ///< Letter counts and pairs of strings, with no diagram.
  top_down,    ///< A relaxed diagram, layer by layer.
  astar,       ///< A relaxed diagram, best node first (A*C).
  projection,  ///< Exact diagrams of ever more of the strings.
};

/// Which nodes A*C may merge.
enum class Labeling {
  fixed,    ///< Those that agree on two strings (the paper's static labels).
  dynamic,  ///< Those that are also close on two more, as long as that keeps the open list short.
};

struct BoundOptions {
  BoundMethod method = BoundMethod::automatic;

  /// `top_down`: the most nodes in a layer, at least 1. Empty: no limit, so the diagram is exact.
  std::optional<std::size_t> width = 5000;

  /// `astar`: merge while more nodes than this are open, at least 1. Empty: never.
  std::optional<std::size_t> open_limit = 5000;
  Labeling labeling = Labeling::dynamic;
  /// `astar`: the failures in a row to meet `open_limit` that make dynamic labels coarser, at
  /// least 1.
  std::size_t patience = 10000;
  /// `astar`: go on until every node is expanded, although the bound gets no better.
  bool complete = false;

  /// `projection`: stop after the rung of this many strings, at least 2. Empty: climb to all.
  std::optional<std::size_t> subset_size{};

  Limits limits{};
  std::uint64_t seed = 1;
  ProgressCallback on_progress{};
};

/// Proves an upper bound on the length of a longest common subsequence.
///
/// A limit ends the run with the best bound proved by then.
/// @throws std::invalid_argument if the instance has no string or an option is out of range.
Result bound(const Instance& instance, const BoundOptions& options = {});

}  // namespace lcsdd
