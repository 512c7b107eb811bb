// Bounds and proofs for a problem of your own.
#pragma once

#include <lcsdd/mdd/support/limits.hpp>
#include <lcsdd/problems/common/result.hpp>
#include <lcsdd/problems/custom/model.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace lcsdd::custom {

enum class Compiler {
  top_down,  ///< Layer by layer, merging the nodes that do not fit the width.
  astar,     ///< Best node first, merging open nodes of one stage (A*C).
};

struct Options {
  Compiler compiler = Compiler::top_down;
  /// The most nodes in a layer, or for `astar` the open limit; at least 1. Empty: never merge.
  std::optional<std::size_t> width = 100;
  /// The memory is that of the search, without the model's own.
  Limits limits{};
  ProgressCallback on_progress{};
  /// `solve`: whether a layer that is too wide is merged, or split and searched in exact parts.
  /// Empty: it is split if the model has coordinates. `width` then serves only a first solution.
  std::optional<bool> merge{};
};

struct Result {
  /// The value of `solution`, if one was found.
  std::optional<Value> lower_bound{};
  /// No solution is worth more, however the run ended. It is `no_solution` if there is none.
  Value upper_bound = max_value;
  /// The symbols of its moves. They have been replayed on the model.
  std::vector<Symbol> solution{};
  std::optional<StopReason> stopped_by{};
  std::uint64_t nodes = 0;
  double seconds = 0;

  [[nodiscard]] bool is_optimal() const { return lower_bound == upper_bound; }
};

/// Proves an upper bound by one relaxed diagram.
/// @throws std::invalid_argument if an option is out of range, or the model breaks a promise in a
/// way that shows at once.
Result bound(const Model& model, const Options& options = {});

/// Branch-and-bound, on relaxed diagrams or exact layers as `merge` says. It throws like `bound`.
Result solve(const Model& model, const Options& options = {});

}  // namespace lcsdd::custom
