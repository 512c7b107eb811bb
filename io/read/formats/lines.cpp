// One string per line, of characters or of tokens.
#include <lcsdd/io/read/formats/readers.hpp>

#include <lcsdd/io/read/formats/residues.hpp>
#include <lcsdd/io/read/text.hpp>

namespace lcsdd::internal {
namespace {

bool has_hash(const Line& line) { return line.with_indent().starts_with('#'); }

/// A leading zero suggests strings of digits that are written in groups.
bool is_not_integers(const Line& line) {
  constexpr std::size_t sample = 4096;
  if (has_hash(line)) return false;
  std::string_view rest = line.text.substr(0, sample);
  if (line.text.size() > sample && rest.ends_with('-')) rest.remove_suffix(1);
  while (!rest.empty()) {
    const std::string_view word = take_word(rest);
    if (!is_integers(word) || (word.size() > 1 && word[0] == '0')) return true;
  }
  return false;
}

void read_each_line(const Text& text, InstanceBuilder& builder, Comments comments) {
  const bool utf8 = check_plain_text(text);
  if (const Lines comment = text.lines().find(has_hash);
      comment && comments == Comments::automatic) {
    text.warn(comment->number, std::string(comment_warning));
  }
  bool has_string = false;
  for (const Line& line : text.lines()) {
    if (comments == Comments::skip && has_hash(line)) continue;
    builder.add({.line = line.number, .text = line.with_indent(), .utf8 = utf8});
    has_string = true;
  }
  if (!has_string) text.fail(0, "the file has only comments");
}

}  // namespace

bool is_lines_of_integers(const Lines& lines) {
  const auto has_two_words = [](Line line) {
    return !has_hash(line) && !take_word(line.text).empty() && !line.text.empty();
  };
  return !lines.find(is_not_integers) && lines.find(has_two_words);
}

void read_lines(const Text& text, InstanceBuilder& builder) {
  read_each_line(text, builder, text.options().comments);
}

void read_tokens(const Text& text, InstanceBuilder& builder) {
  const Comments comments = text.options().comments;
  const bool is_evident = comments == Comments::automatic && text.lines().find(has_hash) &&
                          is_lines_of_integers(text.lines());
  read_each_line(text, builder, is_evident ? Comments::skip : comments);
}

}  // namespace lcsdd::internal
