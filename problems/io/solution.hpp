// What reports say about a solution.
#pragma once

#include <lcsdd/problems/instance.hpp>
#include <lcsdd/problems/result.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace lcsdd::internal {

using Word = std::vector<Symbol>;

/// Ascending places in one string, from 0.
using Places = std::vector<std::size_t>;

enum class Status { optimal, feasible, bounded, impossible };

std::optional<Value> length_of(const std::optional<Word>& solution);

Status status_of(std::optional<Value> lower_bound, Value upper_bound);

/// (upper - lower) / upper, and 0 if both are 0.
double gap_of(Value lower_bound, Value upper_bound);

/// Tokens are joined by spaces.
std::string spell(const Word& word, const Instance& instance);

/// The earliest places of `word` in each string.
/// @throws std::logic_error if it is not a common subsequence.
std::vector<Places> embed(const Word& word, const Instance& instance);

/// The result's own places for its solution if it has such, and otherwise the earliest.
std::vector<Places> positions_of(const Result& result, const Instance& instance);

}  // namespace lcsdd::internal
