#include <lcsdd/io/read/unicode.hpp>

#include <utf8.h>

#include <algorithm>
#include <iterator>
#include <locale>

namespace lcsdd::internal {

std::size_t valid_utf8_prefix(std::string_view bytes) {
  return utf8::find_invalid(bytes.begin(), bytes.end()) - bytes.begin();
}

bool is_partial_character(std::string_view bytes) {
  try {
    const auto* first = bytes.data();
    utf8::next(first, first + bytes.size());
    return false;
  } catch (const utf8::not_enough_room&) {
    return true;
  } catch (const utf8::exception&) {
    return false;
  }
}

std::size_t count_characters(std::string_view text) {
  return text.size() - std::ranges::count_if(text, [](char at) { return continues_character(at); });
}

Symbol next_character(const char*& at) { return utf8::unchecked::next(at); }

Symbol fold_case(Symbol code_point) {
  if (code_point >= 'a' && code_point <= 'z') return code_point - 'a' + 'A';
  if (code_point < 0x80) return code_point;
  // The user's own locale would make the result differ between machines.
  static const std::locale unicode("C.UTF-8");
  static const auto& letters = std::use_facet<std::ctype<wchar_t>>(unicode);
  return static_cast<Symbol>(letters.toupper(letters.tolower(static_cast<wchar_t>(code_point))));
}

CodePoints decode_latin1(std::string_view bytes) {
  CodePoints code_points(bytes.size());
  std::transform(bytes.begin(), bytes.end(), code_points.begin(),
                 [](unsigned char byte) { return byte; });
  return code_points;
}

CodePoints decode(std::string_view bytes) {
  if (!is_utf8(bytes)) return decode_latin1(bytes);
  CodePoints code_points(utf8::unchecked::distance(bytes.begin(), bytes.end()));
  utf8::unchecked::utf8to32(bytes.begin(), bytes.end(), code_points.begin());
  return code_points;
}

void append_utf8(Symbol code_point, std::string& text) {
  utf8::append(code_point, std::back_inserter(text));
}

std::string latin1_to_utf8(std::string_view bytes) {
  std::string text;
  for (const char byte : bytes) append_utf8(static_cast<unsigned char>(byte), text);
  return text;
}

std::string to_utf8(std::string_view bytes) {
  return is_utf8(bytes) ? std::string(bytes) : latin1_to_utf8(bytes);
}

}  // namespace lcsdd::internal
