#include <lcsdd/io/read/text.hpp>

#include <lcsdd/io/read/unicode.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <utility>

namespace lcsdd::internal {
namespace {

/// Turns CRLF and CR into LF.
std::string_view unify_line_ends(std::string& bytes, ReadBudget& budget) {
  // DOS marks the end of a file with Ctrl-Z.
  if (bytes.ends_with('\x1A')) bytes.pop_back();
  std::size_t kept = bytes.find('\r');
  if (kept == std::string::npos) return bytes;
  for (std::size_t at = kept; at < bytes.size(); ++at) {
    budget.work(1);
    if (bytes[at] != '\r') {
      bytes[kept++] = bytes[at];
    } else if (bytes[at + 1] != '\n') {
      bytes[kept++] = '\n';
    }
  }
  bytes.resize(kept);
  return bytes;
}

}  // namespace

Lines::Lines(std::string_view bytes, ReadBudget& budget) : rest_(bytes), budget_(&budget) {
  ++*this;
}

Lines& Lines::operator++() {
  line_ = {.number = line_.number, .unfinished = line_.unfinished};
  for (std::size_t number = line_.number + 1; !rest_.empty(); ++number) {
    std::string_view text = rest_.substr(0, rest_.find('\n'));
    const bool unfinished = text.size() == rest_.size();
    rest_.remove_prefix(unfinished ? text.size() : text.size() + 1);
    budget_->work(text.size() + 1);
    text = drop_trailing_blanks(skip_byte_order_marks(text));
    if (text.empty()) continue;
    const std::string_view content = skip_blanks(text);
    line_ = {content, text.size() - content.size(), number, unfinished};
    break;
  }
  return *this;
}

Lines& Lines::skip_comments() {
  while (is_comment(line_)) ++*this;
  return *this;
}

Line Lines::take() {
  const Line line = line_;
  (++*this).skip_comments();
  return line;
}

Text::Text(Source source, bool is_only_file, const ReadOptions& options, ReadBudget& budget,
           Warnings& warnings)
    : source_(std::move(source)),
      is_only_file_(is_only_file),
      options_(options),
      budget_(budget),
      warnings_(warnings),
      first_(unify_line_ends(source_.bytes, budget), budget) {
  if (!first_) fail(0, "the file is empty");
  first_ = first_.find([&](const Line& line) { return line.number > options.skip_lines; });
  if (!first_) fail(first_->number, "--skip-lines leaves no line");
}

void Text::skip_title(std::size_t title, const Lines& first) {
  warn(title, "the text above the first record is ignored");
  first_ = first;
}

std::string Text::extension() const {
  std::string name = source_.name.substr(source_.name.rfind('/') + 1);
  for (char& byte : name) byte = is_letter(byte) ? static_cast<char>(byte | ' ') : byte;
  if (name.ends_with(".gz")) name.resize(name.size() - 3);
  return name.substr(std::min(name.rfind('.'), name.size()));
}

std::string Text::name_at(std::size_t line) const {
  return place(source_.name.substr(source_.name.rfind('/') + 1), line);
}

void Text::fail(std::size_t line, const std::string& cause) const {
  throw InputError(source_.name, line, cause);
}

void Text::warn(std::size_t line, const std::string& cause) const {
  if (std::ranges::count(causes_, cause) > 0) return;
  causes_.push_back(cause);
  warnings_.push_back(place(source_.name, line) + ": " + cause);
}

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
