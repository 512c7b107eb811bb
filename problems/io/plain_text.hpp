// The check for the formats whose strings may hold any character.
#pragma once

#include <lcsdd/problems/io/text.hpp>

namespace lcsdd::internal {

/// Whether the file is UTF-8. If not, it is taken for Latin-1, with a warning.
/// @throws InputError if it has a control character, or starts as UTF-8 and goes on otherwise.
bool check_plain_text(const Text& text);

}  // namespace lcsdd::internal
