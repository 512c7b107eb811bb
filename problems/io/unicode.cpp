#include <lcsdd/problems/io/unicode.hpp>

#include <utf8.h>

#include <algorithm>
#include <iterator>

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

std::string to_utf8(std::string_view bytes) {
  std::string text;
  for (const Symbol code_point : decode(bytes)) append_utf8(code_point, text);
  return text;
}

}  // namespace lcsdd::internal
