// Tells text from binary data, and recodes it as UTF-8.
#pragma once

#include <lcsdd/io/read/options.hpp>
#include <lcsdd/io/read/read_budget.hpp>

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace lcsdd::internal {

// Recognises a kind of file by its first bytes.

struct Signature {
  std::string_view prefix;
  std::string_view kind;
};

inline std::optional<std::string_view> find_kind(std::span<const Signature> signatures,
                                                 std::string_view start) {
  for (const Signature& signature : signatures) {
    if (start.starts_with(signature.prefix)) return signature.kind;
  }
  return std::nullopt;
}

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

// Files compressed with gzip, and with bgzip, which writes many gzip members in a row.

inline bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B"); }

/// The content of all members. Like `fetch`, it stops early on binary content.
/// @throws InputError if the data is damaged or cut off, or its content does not fit.
std::string gunzip(const Source& source, const std::string& encoding, ReadBudget& budget);

}  // namespace lcsdd::internal
