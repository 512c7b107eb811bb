// Reads the public benchmark sets, which are not part of the project, from $LCSDD_INSTANCES.
#include "reading.hpp"

#include <lcsdd/io/read/unicode.hpp>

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

class PublicInstances : public testing::Test {
 protected:
  void SetUp() override {
    const char* root = std::getenv("LCSDD_INSTANCES");
    if (root == nullptr || *root == '\0') GTEST_SKIP() << "LCSDD_INSTANCES is not set";
    root_ = root;
  }

  Strings files_of(const std::string& set) const {
    Strings paths;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(root_ / set)) {
      if (entry.is_regular_file()) paths.push_back(entry.path());
    }
    EXPECT_FALSE(paths.empty()) << set;
    std::ranges::sort(paths);
    return paths;
  }

 private:
  std::filesystem::path root_;
};

TEST_F(PublicInstances, ReadAsTheirBytes) {
  for (const char* set : {"Rat", "Random", "BB", "ES", "Bacteria", "Abstract"}) {
    for (const auto& path : files_of(set)) expect_same_as_stream(path);
  }
}

TEST_F(PublicInstances, HaveOnlyResiduesInTheBiologicalFormats) {
  for (const char* set : {"FASTA", "RNA-dotbracket"}) {
    for (const auto& path : files_of(set)) {
      const Input input = read_instance({path});
      EXPECT_THAT(input.readings, ElementsAre(HasSubstr("case folded, gaps dropped"))) << path;
      EXPECT_THAT(input.instance.alphabet, testing::Each(testing::MatchesRegex("[A-Z*]"))) << path;
    }
  }
}

TEST_F(PublicInstances, HaveTheirPatterns) {
  for (const auto& path : files_of("CLCS-Real")) {
    const Instance instance = read_instance({path}, {.problem = Problem::constrained}).instance;
    Strings expected;
    std::ifstream stream(path);
    std::string word;
    for (stream >> word >> word >> word; stream >> word >> word;) expected.push_back(word);
    Strings found = spelled(instance);
    found.insert(found.begin(), internal::spell(instance.pattern, instance));
    EXPECT_EQ(found, expected) << path;
  }
}

TEST_F(PublicInstances, HaveTheirIntegers) {
  for (const auto& path : files_of("RFLCS-SET1")) {
    const Instance instance = read_instance({path}).instance;
    std::ifstream stream(path);
    std::string word;
    stream >> word >> word;
    ASSERT_EQ(instance.strings.size(), 2U);
    for (const auto& string : instance.strings) {
      ASSERT_TRUE(stream >> word && word == std::to_string(string.size())) << path;
      const auto is_next = [&](Symbol at) {
        return stream >> word && word == instance.alphabet[at];
      };
      ASSERT_TRUE(std::ranges::all_of(string, is_next)) << path;
    }
  }
}

TEST_F(PublicInstances, HaveTheSameArcsInBpseqAndDotBracket) {
  const Strings lists = files_of("RNaseP/bpseq");
  const Strings brackets = files_of("RNaseP/dp");
  for (std::size_t i = 0; i < lists.size(); ++i) {
    const Instance pair =
        read_instance({lists[i], brackets.at(i)}, {.problem = Problem::arc_preserving}).instance;
    EXPECT_EQ(pair.strings[0], pair.strings[1]) << lists[i];
    EXPECT_EQ(pair.arcs[0], pair.arcs[1]) << lists[i];
  }
  EXPECT_EQ(read_instance(files_of("RNaseP/ct")).instance.strings.size(), lists.size());
}

}  // namespace
}  // namespace lcsdd::test
