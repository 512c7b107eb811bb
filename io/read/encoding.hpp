// Tells text from binary data, and recodes it as UTF-8.
#pragma once

#include <lcsdd/io/read/options.hpp>
#include <lcsdd/io/read/read_budget.hpp>

#include <string>
#include <string_view>

namespace lcsdd::internal {

/// The encoding that a byte-order mark shows, else `requested`, else UTF-16 if the first characters
/// look like it. Empty if the bytes are to stay as they are.
std::string encoding_of(std::string_view bytes, const std::string& requested);

/// Whether `chunk`, the last part of `bytes`, has a NUL that no wide encoding explains.
bool proves_binary(std::string_view bytes, std::string_view chunk, const std::string& requested);

/// @throws InputError if the bytes are not in `encoding`.
/// @throws std::invalid_argument if iconv does not know it.
std::string recode(const Source& source, const std::string& encoding, ReadBudget& budget);

/// @throws InputError if the bytes are an archive, or binary.
void require_text(const Source& source);

}  // namespace lcsdd::internal
