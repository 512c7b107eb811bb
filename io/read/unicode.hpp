// Conversions between bytes, UTF-8 and code points.
#pragma once

#include <lcsdd/mdd/support/types.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace lcsdd::internal {

/// Characters as Unicode numbers. They have a symbol's type, so they can be encoded in place.
using CodePoints = std::vector<Symbol>;

/// The number of leading bytes that are valid UTF-8.
std::size_t valid_utf8_prefix(std::string_view bytes);

inline bool is_utf8(std::string_view bytes) { return valid_utf8_prefix(bytes) == bytes.size(); }

/// Whether `bytes` are the start of one UTF-8 character, without its end.
bool is_partial_character(std::string_view bytes);

constexpr bool continues_character(char byte) { return (byte & 0xC0) == 0x80; }

/// The number of characters in valid UTF-8.
std::size_t count_characters(std::string_view text);

/// The character of valid UTF-8 that starts at `at`, which moves past it.
Symbol next_character(const char*& at);

/// One form for the upper and the lower case of a letter: the upper, where it has one.
Symbol fold_case(Symbol code_point);

/// A code point for each byte.
CodePoints decode_latin1(std::string_view bytes);

/// The characters of `bytes` as UTF-8 if they are that, else as Latin-1.
CodePoints decode(std::string_view bytes);

void append_utf8(Symbol code_point, std::string& text);

std::string latin1_to_utf8(std::string_view bytes);

/// `bytes` themselves if they are UTF-8, else converted from Latin-1.
std::string to_utf8(std::string_view bytes);

/// Whether a terminal would act on the character instead of showing it.
constexpr bool is_control(Symbol code_point) {
  return code_point < 0x20 || (code_point >= 0x7F && code_point < 0xA0);
}

}  // namespace lcsdd::internal
