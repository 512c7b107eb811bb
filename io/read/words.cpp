#include <lcsdd/io/read/words.hpp>

#include <lcsdd/io/read/unicode.hpp>

#include <fmt/core.h>

#include <charconv>

namespace lcsdd::internal {

std::optional<std::size_t> take_number(std::string_view& text) {
  const std::string_view start = skip_blanks(text);
  std::size_t number = 0;
  const auto [end, error] = std::from_chars(start.data(), start.data() + start.size(), number);
  const std::string_view rest = start.substr(end - start.data());
  if (error != std::errc{} || (!rest.empty() && !is_blank(rest.front()))) return std::nullopt;
  text = skip_blanks(rest);
  return number;
}

bool is_integers(std::string_view text) {
  while (!text.empty()) {
    const std::string_view word = take_word(text);
    if (!is_digits(word.substr(word.starts_with('-') ? 1 : 0))) return false;
  }
  return true;
}

std::string quote(std::string_view text) {
  std::size_t size = std::min<std::size_t>(text.size(), 40);
  while (size > 0 && size < text.size() && continues_character(text[size])) --size;
  return fmt::format("'{}{}'", to_utf8(text.substr(0, size)), size < text.size() ? "..." : "");
}

std::string describe_byte(char byte) {
  if (byte > ' ' && byte < 0x7F) return fmt::format("'{}'", byte);
  return fmt::format("the byte 0x{:02X}", static_cast<unsigned char>(byte));
}

}  // namespace lcsdd::internal
