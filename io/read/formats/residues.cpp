#include <lcsdd/io/read/formats/residues.hpp>

#include <lcsdd/io/read/text.hpp>
#include <lcsdd/io/read/tokenizer.hpp>
#include <lcsdd/io/read/unicode.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace lcsdd::internal {

bool is_residue(char byte) {
  return is_letter(byte) || byte == '*' || byte == '?' || is_gap(static_cast<unsigned char>(byte));
}

void append_residues(const Text& text, const Line& line, std::string_view part,
                     std::string& residues, bool (*is_allowed)(char)) {
  // Letters are tested in place, as a call for each would slow the reading of genomes.
  const auto is_kept = [&](char byte) { return is_letter(byte) || is_allowed(byte); };
  text.budget().make_room(residues, part.size());
  while (!part.empty()) {
    const std::size_t size = std::ranges::find_if_not(part, is_kept) - part.begin();
    if (size < part.size() && !is_blank(part[size])) {
      text.fail(
          line.number,
          fmt::format("{} in column {} cannot be in a sequence; for one string per line use "
                      "--format lines",
                      describe_byte(part[size]), &part[size] - line.with_indent().data() + 1));
    }
    residues += part.substr(0, size);
    part = skip_blanks(part.substr(size));
  }
}

void warn_of_comment(const Text& text, std::size_t line) {
  if (text.options().comments == Comments::skip) return;
  text.warn(line, "this line of a record is left out as a comment; --comments skip confirms that");
}

std::size_t take_residues(const Text& text, Lines& lines, std::string& residues,
                          const std::function<bool(const Line&)>& ends) {
  std::size_t last = 0;
  for (std::size_t comment = 0; lines && (is_comment(*lines) || !ends(*lines)); ++lines) {
    const std::string_view rest =
        lines->text.substr(std::min(lines->text.find_first_not_of("#;!"), lines->text.size()));
    const bool may_be_residues = is_molecule(rest) || is_nucleotides(rest) ||
                                 (!rest.empty() && std::ranges::all_of(rest, is_capital));
    // Some aligners mark a frameshift with '!', which may come first on a line by chance.
    const bool is_frameshift =
        lines->text[0] == '!' && may_be_residues && text.options().comments != Comments::skip;
    if (is_comment(*lines) && !is_frameshift) {
      if (may_be_residues) warn_of_comment(text, lines->number);
      if (comment == 0) comment = lines->number;
      continue;
    }
    append_residues(text, *lines, lines->text, residues);
    if (comment > 0) warn_of_comment(text, comment);
    last = lines->number;
  }
  return last;
}

bool is_nucleotides(std::string_view text) {
  constexpr std::size_t sample = 4096;
  std::size_t letters = 0;
  std::size_t bases = 0;
  for (const char byte : text.substr(0, sample)) {
    if (is_gap(static_cast<unsigned char>(byte))) continue;
    if (!is_letter(byte)) return false;
    ++letters;
    if (std::string_view("ACGTUNacgtun").find(byte) != std::string_view::npos) ++bases;
  }
  return letters > 0 && 10 * bases >= 9 * letters;
}

bool is_molecule(std::string_view word) {
  // Words such as "taunt" and "rhythms" are shorter than the first, and all words than the second.
  constexpr std::size_t unlike_a_word = 8;
  constexpr std::size_t longer_than_words = 25;
  constexpr std::size_t sample = 4096;
  word = word.substr(0, sample);
  if (!std::ranges::all_of(word, is_residue)) return false;
  std::string letters;
  for (const char byte : word) {
    if (is_letter(byte)) letters += static_cast<char>(byte | ' ');
  }
  const bool is_long = letters.size() >= longer_than_words;
  // A chain of carbon atoms, as in "CCCCCCCC", has one letter.
  if (!is_long && std::set(letters.begin(), letters.end()).size() < 2) return false;
  const bool has_lower = std::ranges::any_of(word, is_lower);
  if (is_nucleotides(word))
    return letters.size() >= (has_lower ? unlike_a_word : unlike_a_word / 2);
  if (letters.find_first_of("bjouz") != std::string::npos) return is_long && !has_lower;
  const auto is_vowel = [](char letter) {
    return letter == 'a' || letter == 'e' || letter == 'i' || letter == 'y';
  };
  const auto has_kind = [&](char letter, bool vowel) { return is_vowel(letter) == vowel; };
  const bool is_unpronounceable =
      std::search_n(letters.begin(), letters.end(), 4, false, has_kind) != letters.end();
  return is_long || (letters.size() >= unlike_a_word && is_unpronounceable);
}

bool has_molecule(std::string_view text) {
  // Names such as "GATA1" hold shorter ones.
  constexpr std::ptrdiff_t shortest = 8;
  for (auto start = text.begin(); start != text.end();) {
    const auto end = std::find_if_not(start, text.end(), is_residue);
    if (end - start >= shortest && is_molecule({start, end})) return true;
    start = std::find_if(end, text.end(), is_residue);
  }
  return false;
}

std::string_view name_in(const Text& text, const Line& header) {
  if (header.unfinished) {
    text.fail(header.number, "the file ends within a record's name; is it cut off?");
  }
  return skip_blanks(header.text.substr(1));
}

namespace {

bool is_ascii(std::string_view bytes) {
  return std::ranges::all_of(bytes, [](unsigned char byte) { return byte < 0x80; });
}

void refuse_control_characters(const Text& text, const Line& line) {
  const auto found = std::ranges::find_if(
      line.text, [](unsigned char byte) { return byte < ' ' && byte != '\t'; });
  if (found == line.text.end()) return;
  if (*found == '\x1B') text.fail(line.number, "this has a terminal's escape codes; remove them");
  text.fail(line.number,
            fmt::format("the control character 0x{:02X} suggests a binary file, not text",
                        static_cast<int>(*found)));
}

}  // namespace

bool check_plain_text(const Text& text) {
  bool only_ascii = true;
  bool utf8 = true;
  for (const Line& line : text.lines()) {
    refuse_control_characters(text, line);
    if (!utf8 || is_ascii(line.text)) continue;
    const std::size_t valid = valid_utf8_prefix(line.text);
    only_ascii = only_ascii && is_ascii(line.text.substr(0, valid));
    if (valid == line.text.size()) continue;
    if (!only_ascii) {
      const bool cut_off = line.unfinished && is_partial_character(line.text.substr(valid));
      text.fail(line.number, cut_off ? "the file ends within a UTF-8 character; is it cut off?"
                                     : "the file starts as UTF-8, but this line is not UTF-8; "
                                       "--encoding names another");
    }
    text.warn(line.number,
              "this is not UTF-8, so the file is read as Latin-1; --encoding names another");
    utf8 = false;
  }
  return utf8;
}

}  // namespace lcsdd::internal
