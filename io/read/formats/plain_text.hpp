// What the formats share whose strings may hold any character.
#pragma once

#include <lcsdd/io/read/text.hpp>

namespace lcsdd::internal {

inline constexpr std::string_view comment_warning =
    "this looks like a comment, but is read as a string; use --comments skip or keep";

/// Whether the file is UTF-8. If not, it is taken for Latin-1, with a warning.
/// @throws InputError if it has a control character, or starts as UTF-8 and goes on otherwise.
bool check_plain_text(const Text& text);

}  // namespace lcsdd::internal
