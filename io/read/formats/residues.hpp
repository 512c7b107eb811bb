// The letters of a molecule, as all biological formats write them.
#pragma once

#include <lcsdd/io/read/text.hpp>

#include <functional>
#include <string>
#include <string_view>

namespace lcsdd::internal {

/// A letter, '*', '?' or a gap.
bool is_residue(char byte);

/// Appends `part` of `line` without its blanks.
/// @throws InputError if it has a byte that is not allowed.
void append_residues(const Text& text, const Line& line, std::string_view part,
                     std::string& residues, bool (*is_allowed)(char) = is_residue);

/// Appends the lines up to the first that `ends` the sequence, and moves there. Comments among
/// them are left out, with a warning if that may lose residues.
/// @returns the number of the last line that it appended, or 0.
std::size_t take_residues(const Text& text, Lines& lines, std::string& residues,
                          const std::function<bool(const Line&)>& ends);

/// Warns that a line within a record is left out, unless the options ask for that.
void warn_of_comment(const Text& text, std::size_t line);

/// Whether `text` has only letters and gaps, and nine in ten of the letters are bases or N.
bool is_nucleotides(std::string_view text);

/// Whether `word` is plainly DNA, RNA or a protein, and hardly a word of a language or a name.
bool is_molecule(std::string_view word);

/// Whether some stretch of `text` between blanks, digits or punctuation is one, and not very short.
bool has_molecule(std::string_view text);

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
