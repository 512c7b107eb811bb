// The model of a few of the strings. It relaxes the model of all: merging the states that agree on
// these strings, by setting their other positions to 0, gives its exact diagram.
#pragma once

#include <lcsdd/bounds/pair_tables.hpp>
#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/problems/common/string_model.hpp>

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace lcsdd::internal::lcs {

/// Indices of strings. The first ones get the most tables, so those that bound best should lead.
using Subset = std::vector<std::size_t>;

using NarrowModel = StringModel<std::uint16_t>;

class Projection {
 public:
  /// The subset has at least two strings, each short enough for 16-bit positions.
  Projection(const Sequences& sequences, std::span<const std::size_t> subset, Budget& budget,
             Direction direction = Direction::forward);

  /// The subset's strings, reversed if the direction is backward.
  [[nodiscard]] Sequences sequences() const { return strings_.view(); }

  /// It has tables for all pairs of the first `row_block` strings, and one for each later string.
  [[nodiscard]] const NarrowModel& model() const { return model_; }

 private:
  ModelTables<std::uint16_t> build_tables(Budget& budget);

  OwnedSequences strings_;
  std::vector<Rows<std::uint16_t>> next_;
  std::vector<PairTable> pairs_;
  NarrowModel model_;
};

/// What the progress calls a rung of so many strings.
inline std::string rung_source(std::size_t strings) {
  return "projection on " + std::to_string(strings) + " strings";
}

}  // namespace lcsdd::internal::lcs
