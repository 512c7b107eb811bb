#include "packing.hpp"
#include "reading.hpp"

#include <lcsdd/io/read/read_budget.hpp>

namespace lcsdd::test {
namespace {

const ReadOptions in_12_mib{.limits = {.seconds = std::nullopt, .memory_bytes = 12 << 20}};

TEST(ReadLimits, HoldAtTheMostStrings) {
  std::string file;
  for (std::size_t i = 0; i <= internal::max_strings; ++i) file += ">a\n";
  expect_refusal(file, "in:1000001", "more than 1000000 strings");
}

TEST(ReadLimits, HoldAtTheMostTokens) {
  std::string file;
  for (std::size_t i = 0; i < internal::max_tokens; ++i) file += std::to_string(i) + " ";
  expect_refusal(file + "\n0\nnew\n", "in:3", "more than 1000000 distinct",
                 {.format = Format::tokens});
}

TEST(ReadLimits, RefuseWhatAHeaderPromises) {
  expect_refusal("1000001 4\n1 a\n", "in:1", "the limit is 1000000");
  expect_refusal("2 4\n100000001\n1 2\n", "in:2", "the limit is 100000000");
  expect_refusal("900000 4\n1 a\n", "in:1", "900000 strings, for which reading needs", in_12_mib);
  expect_refusal("9000000 x\n1 A 0 2 0 1\n", "in:1", "--memory-limit", in_12_mib);
}

TEST(ReadLimits, RefuseWhatDoesNotFitTheMemory) {
  const std::string megabyte(1 << 20, 'A');
  EXPECT_EQ(strings_of(megabyte.substr(1 << 19), in_12_mib)[0].size(), 1U << 19);
  expect_refusal(megabyte, "in", "the memory limit of 12 MiB", in_12_mib);
  expect_refusal(gzip(std::string(5 << 20, 'A')), "in", "gzip trailer", in_12_mib);
  std::string members;
  for (int i = 0; i < 5; ++i) members += gzip(megabyte);
  expect_refusal(members + gzip(""), "in", "reading needs", in_12_mib);
}

TEST(ReadLimits, SpareSmallInput) {
  const ReadOptions too_late{
      .limits = {.seconds = 0,
                 .memory_bytes = 1,
                 .start = std::chrono::steady_clock::now() - std::chrono::seconds(1)}};
  EXPECT_EQ(strings_of(gzip("ab\nb\n"), too_late), (Strings{"ab", "b"}));
  ReadOptions with_memory = too_late;
  with_memory.limits.memory_bytes.reset();
  expect_refusal(std::string(2 << 20, 'A'), "in", "raise --time-limit", with_memory);
}

}  // namespace
}  // namespace lcsdd::test
