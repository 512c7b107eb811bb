#include "reading.hpp"

namespace lcsdd::test {
namespace {

using namespace std::string_literals;

TEST(Refusal, OfEmptyFiles) {
  expect_refusal("", "in", "empty");
  expect_refusal("\xEF\xBB\xBF \r\n\t\n", "in", "empty");
}

TEST(Refusal, OfWhatIsNotText) {
  expect_refusal("BZh91AY&SY", "in", "bzip2");
  expect_refusal("PK\x03\x04\0\0"s, "in", "save it as text or CSV", {.format = Format::lines});
  expect_refusal("{\\rtf1 ACGT}", "in", "Rich Text");
  expect_refusal(">a\rACGT\r\n\0\0\0"s, "in:3", "binary");
  expect_refusal("abc\n\x1B[31mabc\n", "in:2", "escape codes");
  expect_refusal("abc\nx\x02y\n", "in:2", "binary");
}

TEST(Refusal, OfOtherSequenceFormats) {
  expect_refusal("@HD\tVN:1.6\n", "in:1", "SAM");
  expect_refusal("#NEXUS\nbegin data;\n", "in:1", "NEXUS");
  expect_refusal("# about\ngenes\nLOCUS   a\n", "in:3", "GenBank");
  expect_refusal("2\n2 AC\n2 CA\n", "in:1", "not the benchmark header");
}

TEST(Refusal, OfCountsThatDisagree) {
  expect_refusal("3 2\n1 a\n1 b\n", "in:3", "after 2 of the 3");
  expect_refusal("1 2\r\n1 a\r\n\r\n1 b\r\n", "in:4", "more strings");
  expect_refusal("1 2\n2 abc\n", "in:2", "given as 2, but the string has 3");
  expect_refusal("0 4\n", "in:1", "no strings");
  expect_refusal("1 4\n99999999999999 a\n", "in:2", "has 1");
}

TEST(Refusal, OfFilesThatAreCutOff) {
  expect_refusal("2 2\n2 ab\n3 ab", "in:3", "cut off");
  expect_refusal(">a\nACGT\n>seco", "in:3", "cut off");
  expect_refusal("été\nd\xC3", "in:2", "cut off");
}

TEST(Refusal, OfAmbiguousText) {
  expect_refusal("abc\nabd\n>a\nAC\n", "in:3", "--format");
  expect_refusal("long\ntitle\n@r\nAC\n+\nII\n", "in:3", "--skip-lines 2");
  expect_refusal("été\n\xE9t\xE9\n", "in:2", "not UTF-8");
  expect_refusal(">a\nACGT>b\nAC\n", "in:2", "'>' in column 5");
}

TEST(Refusal, OfTheWrongRequestedFormat) {
  expect_refusal("abc\n", "in", "no FASTA record", {.format = Format::fasta});
  expect_refusal(">a\nAC\n", "in:1", "number of strings", {.format = Format::benchmark});
}

TEST(Refusal, OfPathsThatCannotBeRead) {
  EXPECT_THROW(read_instance({testing::TempDir() + "/no/such/file"}), InputError);
  EXPECT_THROW(read_instance({testing::TempDir()}), InputError);
  EXPECT_THROW(read_instance({"-", "-"}), InputError);
  EXPECT_THROW(read_instance({}), std::invalid_argument);
}

}  // namespace
}  // namespace lcsdd::test
