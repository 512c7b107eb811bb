// Between a program's own strings, and instances and results.
#pragma once

#include <lcsdd/problems/common/instance.hpp>
#include <lcsdd/problems/common/result.hpp>

#include <cstddef>
#include <string>
#include <vector>

namespace lcsdd {

/// An instance whose symbols are the characters of the strings, as they stand. A string that is
/// not UTF-8 is taken as Latin-1. The strings are named by their numbers from 1.
/// @param pattern for `constrained`. For `arc_preserving`, fill the instance's `arcs`.
Instance instance_of(const std::vector<std::string>& strings, Problem problem = Problem::lcs,
                     const std::string& pattern = {});

/// The same with a token for each symbol.
/// @throws std::invalid_argument if a token is empty.
Instance instance_of_tokens(const std::vector<std::vector<std::string>>& strings,
                            Problem problem = Problem::lcs,
                            const std::vector<std::string>& pattern = {});

/// The arcs of an RNA structure in dot-bracket notation.
/// @throws std::invalid_argument if a bracket has no partner.
std::vector<BasePair> arcs_of(const std::string& structure);

/// Symbols of the instance as UTF-8, with spaces between tokens.
std::string text_of(const Instance& instance, const std::vector<Symbol>& word);

/// The places of the result's solution in each string, from 0. Empty if it has no solution.
std::vector<std::vector<std::size_t>> positions_of(const Instance& instance, const Result& result);

}  // namespace lcsdd
