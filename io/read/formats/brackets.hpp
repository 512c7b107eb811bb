// An RNA structure as a character for each base.
//
// A bracket pairs with the nearest open one of its kind, so arcs that cross take different kinds:
// (), [], {}, <>, and each letter with its other case.
#pragma once

#include <lcsdd/io/read/record.hpp>
#include <lcsdd/io/read/text.hpp>

#include <optional>
#include <string>
#include <string_view>

namespace lcsdd::internal {

inline constexpr std::string_view opening_brackets = "([{<";

/// Whether all of `word` can be in a structure.
bool is_structure(std::string_view word);

/// The arcs in the order of their first ends.
/// @throws InputError at `line` if a bracket has no partner.
BasePairs pair_brackets(const Text& text, std::size_t line, std::string_view structure);
/// The same with no file, so it throws std::invalid_argument.
BasePairs pair_brackets(std::string_view structure, ReadBudget& budget);

/// Empty if the arcs cross so much that the kinds of brackets run out.
std::optional<std::string> to_brackets(BasePairs arcs, std::size_t length);

}  // namespace lcsdd::internal
