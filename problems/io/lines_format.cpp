// One string per line, in UTF-8 or else Latin-1.
#include <lcsdd/problems/io/readers.hpp>

#include <lcsdd/problems/io/plain_text.hpp>

namespace lcsdd::internal {

void read_lines(const Text& text, Collector& collector) {
  const bool utf8 = check_plain_text(text);
  for (const Line& line : text.lines()) {
    collector.add({.line = line.number, .text = line.text, .utf8 = utf8});
  }
}

}  // namespace lcsdd::internal
