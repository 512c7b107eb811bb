// The bound from letter counts: a solution has no letter more often than any one string has it
// (Fraser 1995; Blum, Blesa and López-Ibáñez 2009; UB1 in Horn and Raidl 2021).
#pragma once

#include <lcsdd/bounds/sequences.hpp>

#include <vector>

namespace lcsdd::internal {

/// A bound, and the strings that give it with no help from the others, in ascending order.
struct WitnessedBound {
  Value value = unbounded;
  std::vector<std::size_t> witness{};
};

/// Takes time in proportion to the input, so it needs no budget. There is at least one string.
WitnessedBound letter_count_bound(const Sequences& sequences);

/// The longest common subsequence that repeats one letter (Jiang and Li's Long Run).
std::vector<Symbol> longest_run(const Sequences& sequences);

/// The letters that every string has, in ascending order.
std::vector<Symbol> shared_letters(const Sequences& sequences);

/// Their number, but at least 2: the alphabet size that estimates assume for random words.
std::size_t common_letters(const Sequences& sequences);

/// The chance that two symbols drawn from all the strings are equal.
double match_chance(const Sequences& sequences);

}  // namespace lcsdd::internal
