// Short forms for the tests of the readers.
#pragma once

#include <lcsdd/problems/io/read.hpp>

#include <string>
#include <vector>

namespace lcsdd::test {

/// Reads `bytes` as a file named "in".
inline Input parse(const std::string& bytes, Format format = Format::automatic) {
  return parse_instance({{"in", bytes}}, {.format = format});
}

/// The strings as UTF-8.
inline std::vector<std::string> spelled(const Instance& instance) {
  std::vector<std::string> texts;
  for (const auto& string : instance.strings) {
    std::string& text = texts.emplace_back();
    for (const Symbol symbol : string) text += instance.alphabet.at(symbol);
  }
  return texts;
}

}  // namespace lcsdd::test
