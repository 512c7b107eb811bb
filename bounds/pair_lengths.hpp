// The LCS lengths of many pairs of strings, bit-parallel and in linear space.
#pragma once

#include <lcsdd/bounds/sequences.hpp>
#include <lcsdd/mdd/support/buffer.hpp>

#include <functional>
#include <span>
#include <vector>

namespace lcsdd::internal {

struct MeasuredPair {
  std::size_t first = 0;
  std::size_t second = 0;
  Value length = unbounded;
};

/// Measures the pairs on all threads, those with the shortest strings first, and hands each to
/// `found`, one call at a time. It measures at least one pair, and begins no other after `seconds`.
/// @returns whether all pairs were measured.
bool measure_pairs(const Sequences& sequences, double seconds, Budget& budget,
                   const std::function<void(const MeasuredPair&)>& found);

/// The LCS length of a text with each of some strings, on all threads.
std::vector<Value> lengths_with(const Sequences& sequences, Sequence text,
                                std::span<const std::size_t> others, Budget& budget);

}  // namespace lcsdd::internal
