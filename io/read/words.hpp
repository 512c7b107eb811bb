// Takes a line apart, and quotes from it in messages.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace lcsdd::internal {

constexpr bool is_blank(char byte) { return byte == ' ' || byte == '\t'; }
constexpr bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
constexpr bool is_lower(char byte) { return byte >= 'a' && byte <= 'z'; }
constexpr bool is_letter(char byte) { return is_lower(byte) || (byte >= 'A' && byte <= 'Z'); }

inline bool is_digits(std::string_view word) {
  return !word.empty() && std::ranges::all_of(word, is_digit);
}

inline std::string_view skip_blanks(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  return text;
}

inline std::string_view drop_trailing_blanks(std::string_view text) {
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

/// Files that were concatenated have a mark on later lines too.
inline std::string_view skip_byte_order_marks(std::string_view text) {
  constexpr std::string_view mark = "\xEF\xBB\xBF";
  while (text.starts_with(mark)) text.remove_prefix(mark.size());
  return text;
}

/// Removes the first word and the blanks around it from `text`.
inline std::string_view take_word(std::string_view& text) {
  const std::string_view start = skip_blanks(text);
  std::size_t size = 0;
  while (size < start.size() && !is_blank(start[size])) ++size;
  text = skip_blanks(start.substr(size));
  return start.substr(0, size);
}

/// The same, but only if that word is a whole number.
std::optional<std::size_t> take_number(std::string_view& text);

/// Whether every word is a whole number, with or without a minus sign.
bool is_integers(std::string_view text);

/// The start of `text` in quotes, as UTF-8.
std::string quote(std::string_view text);

/// Such as "'x'" or "the byte 0xE9".
std::string describe_byte(char byte);

}  // namespace lcsdd::internal
