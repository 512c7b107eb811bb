// A file as numbered lines, which is what every reader works on.
#pragma once

#include <lcsdd/io/read/options.hpp>
#include <lcsdd/io/read/read_budget.hpp>

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcsdd::internal {

using Warnings = std::vector<std::string>;

struct Line {
  [[nodiscard]] std::string_view with_indent() const {
    return {text.data() - indent, text.size() + indent};
  }

  /// Without the blanks around it, and empty only past the last line.
  std::string_view text{};
  /// The number of blanks before `text`.
  std::size_t indent = 0;
  /// Counts from 1, blank lines included. Past the last line it stays that line's.
  std::size_t number = 0;
  /// Whether the file stops within this line, before a line end.
  bool unfinished = false;
};

/// A cursor over the lines that are not blank, and the range from there on. It stores no index, as
/// that could be many times the size of the file.
class Lines {
 public:
  Lines(std::string_view bytes, ReadBudget& budget);

  explicit operator bool() const { return !line_.text.empty(); }
  const Line& operator*() const { return line_; }
  const Line* operator->() const { return &line_; }
  Lines& operator++();

  /// The file from this line on, as it stands.
  std::string_view bytes() const {
    return {line_.with_indent().data(), rest_.data() + rest_.size()};
  }

  /// The cursor at the line after this one.
  Lines next() const { return ++Lines(*this); }
  /// Moves to the first line from here on that is not a comment.
  Lines& skip_comments();
  /// Returns this line, and moves to the next that is not a comment.
  Line take();

  template <class Predicate>
  Lines find(Predicate matches) const {
    Lines lines = *this;
    while (lines && !matches(*lines)) ++lines;
    return lines;
  }

  Lines begin() const { return *this; }
  static std::default_sentinel_t end() { return {}; }
  bool operator==(std::default_sentinel_t /*end*/) const { return !*this; }

 private:
  std::string_view rest_;
  ReadBudget* budget_;
  Line line_;
};

/// In the formats whose data cannot start with these characters.
inline bool is_comment(const Line& line) {
  return line.text.starts_with('#') || line.text.starts_with(';') || line.text.starts_with('!');
}

/// Lines may end in LF, CRLF or CR. Blank lines and byte-order marks are dropped.
class Text {
 public:
  /// @param is_only_file whether it holds all the strings of its instance.
  /// @throws InputError if no line is left.
  Text(Source source, bool is_only_file, const ReadOptions& options, ReadBudget& budget,
       Warnings& warnings);
  Text(const Text&) = delete;
  Text& operator=(const Text&) = delete;

  const std::string& name() const { return source_.name; }
  /// That of the name, in lower case and with its dot. A final ".gz" does not count.
  std::string extension() const;
  bool is_only_file() const { return is_only_file_; }
  const ReadOptions& options() const { return options_; }
  ReadBudget& budget() const { return budget_; }

  Lines lines() const { return first_; }
  /// Leaves out the lines above `first`, with a warning that names the line `title`.
  void skip_title(std::size_t title, const Lines& first);

  /// A name for a string that has none: the file's name without its folder, and the line.
  std::string name_at(std::size_t line) const;

  [[noreturn]] void fail(std::size_t line, const std::string& cause) const;
  /// Only the first line of the file that has this cause gets a warning.
  void warn(std::size_t line, const std::string& cause) const;

 private:
  Source source_;
  bool is_only_file_;
  const ReadOptions& options_;
  ReadBudget& budget_;
  Warnings& warnings_;
  mutable std::vector<std::string> causes_;
  Lines first_;
};

// Takes a line apart, and quotes from it in messages.

constexpr bool is_blank(char byte) { return byte == ' ' || byte == '\t'; }
constexpr bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
constexpr bool is_lower(char byte) { return byte >= 'a' && byte <= 'z'; }
constexpr bool is_letter(char byte) { return is_lower(byte) || (byte >= 'A' && byte <= 'Z'); }

constexpr bool is_capital(char byte) { return is_letter(byte) && !is_lower(byte); }

inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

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
