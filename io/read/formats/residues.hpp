// The letters of a molecule, as all biological formats write them.
#pragma once

#include <lcsdd/io/read/text.hpp>

#include <string>
#include <string_view>

namespace lcsdd::internal {

/// Appends `part` of `line` without its blanks.
/// @throws InputError unless it has only letters, '*', '?' and gaps.
void append_residues(const Text& text, const Line& line, std::string_view part,
                     std::string& residues);

/// Whether `text` has only letters and gaps, and nine in ten of the letters are bases or N.
bool is_nucleotides(std::string_view text);

/// What follows the marker at the start of a record's first line.
/// @throws InputError if the file ends within it.
std::string_view name_in(const Text& text, const Line& header);

// What the formats share whose strings may hold any character.

inline constexpr std::string_view comment_warning =
    "this looks like a comment, but is read as a string; use --comments skip or keep";

/// Whether the file is UTF-8. If not, it is taken for Latin-1, with a warning.
/// @throws InputError if it has a control character, or starts as UTF-8 and goes on otherwise.
bool check_plain_text(const Text& text);

}  // namespace lcsdd::internal
