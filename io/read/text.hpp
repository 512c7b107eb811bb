// A file as numbered lines, which is what every reader works on.
#pragma once

#include <lcsdd/io/read/options.hpp>
#include <lcsdd/io/read/read_budget.hpp>

#include <cstddef>
#include <iterator>
#include <string>
#include <string_view>
#include <vector>

namespace lcsdd::internal {

using Warnings = std::vector<std::string>;

struct Line {
  /// Without trailing blanks, and empty only past the last line.
  std::string_view text{};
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
  std::string_view bytes() const { return {line_.text.data(), rest_.data() + rest_.size()}; }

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
  /// @throws InputError if no line is left.
  Text(Source source, const ReadOptions& options, ReadBudget& budget, Warnings& warnings);
  Text(const Text&) = delete;
  Text& operator=(const Text&) = delete;

  const std::string& name() const { return source_.name; }
  const ReadOptions& options() const { return options_; }
  ReadBudget& budget() const { return budget_; }

  Lines lines() const { return first_; }
  /// Leaves out the lines above `first`, with a warning that names the line `title`.
  void skip_title(std::size_t title, const Lines& first);

  /// A name for a string that has none: the file's name without its folder, and the line.
  std::string name_at(std::size_t line) const;

  [[noreturn]] void fail(std::size_t line, const std::string& cause) const;
  void warn(std::size_t line, const std::string& cause) const;

 private:
  Source source_;
  const ReadOptions& options_;
  ReadBudget& budget_;
  Warnings& warnings_;
  Lines first_;
};

}  // namespace lcsdd::internal
