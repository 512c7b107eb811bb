// Reads the public benchmark sets, which are not part of the project, from $LCSDD_INSTANCES.
#include <lcsdd/problems/io/read.hpp>
#include <lcsdd/problems/io/unicode.hpp>

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>

namespace lcsdd::test {
namespace {

/// Compares the reader with plain stream extraction, which is enough for these files.
void expect_same_as_stream(const std::string& path) {
  SCOPED_TRACE(path);
  const Input input = read_instance({path});
  EXPECT_EQ(input.warnings, std::vector<std::string>{});
  std::string bytes;
  for (const auto& symbol : input.instance.alphabet) {
    bytes += static_cast<char>(internal::decode(symbol).at(0));
  }

  std::ifstream stream(path, std::ios::binary);
  std::size_t count = 0;
  std::string ignored;
  stream >> count >> ignored;
  ASSERT_EQ(input.instance.strings.size(), count);
  for (const auto& string : input.instance.strings) {
    std::string expected;
    stream >> ignored >> expected;
    ASSERT_TRUE(std::ranges::equal(string, expected, {}, [&](Symbol at) { return bytes.at(at); }));
  }
}

class PublicInstances : public testing::TestWithParam<std::string> {};

TEST_P(PublicInstances, ReadAsTheirBytes) {
  const char* root = std::getenv("LCSDD_INSTANCES");
  if (root == nullptr || *root == '\0') GTEST_SKIP() << "LCSDD_INSTANCES is not set";
  int files = 0;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(std::filesystem::path(root) / GetParam())) {
    if (!entry.is_regular_file()) continue;
    expect_same_as_stream(entry.path());
    ++files;
  }
  EXPECT_GT(files, 0);
}

INSTANTIATE_TEST_SUITE_P(Sets, PublicInstances,
                         testing::Values("Rat", "Random", "BB", "ES", "Bacteria", "Abstract"));

}  // namespace
}  // namespace lcsdd::test
