// The pairs of strings whose tables bound a state (UB2 and UB3 in Horn and Raidl 2021).
#pragma once

#include <lcsdd/bounds/sequences.hpp>

#include <utility>
#include <vector>

namespace lcsdd::internal {

/// The lower index comes first.
using StringPair = std::pair<std::size_t, std::size_t>;

/// UB3's pairs, the most promising first.
///
/// The paper goes through all pairs by their letter-count bound, and takes each that has a string
/// not yet used. That gives every string the partner with which its bound is lowest, which is how
/// they are found here. Among very many strings, the partners are sought in an even sample.
std::vector<StringPair> dissimilar_pairs(const Sequences& sequences, Budget& budget);

/// UB2's pairs, each string with the next, less those in `taken`.
std::vector<StringPair> consecutive_pairs(std::size_t strings, std::vector<StringPair> taken);

std::vector<StringPair> all_pairs(std::size_t strings);

}  // namespace lcsdd::internal
