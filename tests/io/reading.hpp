// Short forms for the tests of the readers.
#pragma once

#include <lcsdd/io/read.hpp>
#include <lcsdd/problems/common/solution.hpp>

#include <gmock/gmock.h>

#include <string>
#include <vector>

namespace lcsdd::test {

using Strings = std::vector<std::string>;
using Arcs = std::vector<std::vector<BasePair>>;
using testing::ElementsAre;
using testing::HasSubstr;

/// Reads `bytes` as a file named "in".
inline Input parse(const std::string& bytes, const ReadOptions& options) {
  return parse_instance({{"in", bytes}}, options);
}

inline Input parse(const std::string& bytes, Format format = Format::automatic) {
  return parse(bytes, {.format = format});
}

/// The strings as UTF-8.
inline Strings spelled(const Instance& instance) {
  Strings texts;
  for (const auto& string : instance.strings) texts.push_back(internal::spell(string, instance));
  return texts;
}

inline Strings strings_of(const std::string& bytes, const ReadOptions& options = {}) {
  return spelled(parse(bytes, options).instance);
}

inline void expect_refusal(const std::string& bytes, const std::string& place,
                           const std::string& cause, const ReadOptions& options = {}) {
  try {
    parse(bytes, options);
    ADD_FAILURE() << "accepted " << bytes.substr(0, 200);
  } catch (const InputError& error) {
    EXPECT_THAT(error.what(), testing::StartsWith(place + ": "));
    EXPECT_THAT(error.what(), HasSubstr(cause));
  }
}

inline void expect_misuse(const std::string& bytes, const std::string& cause,
                          const ReadOptions& options) {
  try {
    parse(bytes, options);
    ADD_FAILURE() << "accepted " << bytes;
  } catch (const std::invalid_argument& error) {
    EXPECT_THAT(error.what(), HasSubstr(cause));
  }
}

}  // namespace lcsdd::test
