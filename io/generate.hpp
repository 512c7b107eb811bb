// Seeded random instances.
#pragma once

#include <lcsdd/problems/common/instance.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>

namespace lcsdd {

enum class InstanceKind {
  uniform,  ///< Independent symbols, all equally likely.
  skewed,   ///< Independent symbols, each less likely than the one before it.
  related,  ///< Mutated copies of one uniform ancestor.
};

struct GenerateOptions {
  static constexpr std::size_t max_alphabet = 126;

  InstanceKind kind = InstanceKind::uniform;
  /// At least 1.
  std::size_t strings = 10;
  /// At least 1. For `related` it is the ancestor's length, and the strings' lengths vary.
  std::size_t length = 600;
  /// From 1 to `max_alphabet`, or for tokens to a million. 4 gives the bases and 20 the amino
  /// acids.
  std::size_t alphabet = 4;
  /// `skewed`: each symbol's probability over that of the one before it, from 0 to 1.
  double skew = 0.5;
  /// `related`: the chance that a symbol is replaced, is deleted or gets a new one before it.
  double mutation_rate = 0.1;
  std::uint64_t seed = 1;
  /// `arc_preserving` takes 2 `strings`, of at most 26 symbols.
  Problem problem = Problem::lcs;
  /// Whether the symbols are the integers from 0. Those of `repetition_free` always are.
  bool tokens = false;
  /// `constrained`: at most `length`. The pattern is written into every string, at random places.
  /// Empty: a tenth of `length`.
  std::optional<std::size_t> pattern_length{};
  /// `arc_preserving`: the arcs of each string, at most half of `length`. They join random places,
  /// so they may cross. Empty: a tenth of `length`.
  std::optional<std::size_t> arcs{};
  /// `constrained`: the numbers of required and of forbidden patterns, each of `pattern_length`.
  /// The required ones are written in a row, so they must fit `length` together. Empty: one, unless
  /// some are forbidden.
  std::optional<std::size_t> patterns{};
  std::size_t forbidden = 0;
};

/// The same options give the same instance on every platform.
///
/// @throws std::invalid_argument if an option is out of range.
Instance generate(const GenerateOptions& options = {});

}  // namespace lcsdd
