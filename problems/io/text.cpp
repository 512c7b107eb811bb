#include <lcsdd/problems/io/text.hpp>

#include <algorithm>
#include <charconv>
#include <utility>

namespace lcsdd::internal {
namespace {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

/// Turns CRLF and CR into LF.
void unify_line_ends(std::string& bytes) {
  std::size_t kept = bytes.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t at = kept; at < bytes.size(); ++at) {
    if (bytes[at] != '\r') {
      bytes[kept++] = bytes[at];
    } else if (bytes[at + 1] != '\n') {
      bytes[kept++] = '\n';
    }
  }
  bytes.resize(kept);
}

}  // namespace

Text::Text(Source source) : source_(std::move(source)) {
  unify_line_ends(source_.bytes);
  std::string_view rest = source_.bytes;
  for (std::size_t number = 1; !rest.empty(); ++number) {
    std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    // Files that were concatenated have a mark on later lines too.
    if (line.starts_with(byte_order_mark)) line.remove_prefix(byte_order_mark.size());
    const std::size_t last = line.find_last_not_of(blanks);
    if (last != std::string_view::npos) lines_.push_back({line.substr(0, last + 1), number});
  }
  if (lines_.empty()) fail(0, "the file is empty");
}

bool Text::ends_within(const Line& line) const {
  const std::size_t start = line.text.data() - source_.bytes.data();
  return source_.bytes.find('\n', start) == std::string::npos;
}

std::string Text::name_at(const Line& line) const {
  return place(source_.name.substr(source_.name.rfind('/') + 1), line.number);
}

void Text::fail(std::size_t line, const std::string& cause) const {
  throw InputError(source_.name, line, cause);
}

void Text::warn(std::size_t line, const std::string& cause, Warnings& warnings) const {
  warnings.push_back(place(source_.name, line) + ": " + cause);
}

std::string_view skip_blanks(std::string_view text) {
  return text.substr(std::min(text.find_first_not_of(blanks), text.size()));
}

std::optional<std::size_t> take_number(std::string_view& text) {
  const std::string_view start = skip_blanks(text);
  std::size_t number = 0;
  const auto [end, error] = std::from_chars(start.data(), start.data() + start.size(), number);
  const std::string_view rest = start.substr(end - start.data());
  if (error != std::errc{} || (!rest.empty() && skip_blanks(rest).size() == rest.size())) {
    return std::nullopt;
  }
  text = skip_blanks(rest);
  return number;
}

}  // namespace lcsdd::internal
