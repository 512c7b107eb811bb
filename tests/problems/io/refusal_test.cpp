#include "reading.hpp"

namespace lcsdd::test {
namespace {

using namespace std::string_literals;

TEST(Refusal, OfEmptyFiles) {
  expect_refusal("", "in", "empty");
  expect_refusal("\xEF\xBB\xBF \r\n\t\n", "in", "empty");
}

TEST(Refusal, OfWhatIsNotText) {
  expect_refusal("\x1F\x8B\x08\0"s, "in", "gzip");
  expect_refusal("\x1F\x8B\x08\0"s, "in", "gzip", {.format = Format::lines});
  expect_refusal("\xFF\xFE>\0a\0"s, "in", "UTF-16");
  expect_refusal("a\0b\0"s, "in", "UTF-16");
  expect_refusal("\0a\0b"s, "in", "UTF-16");
  expect_refusal(">a\nACGT\n\0\0\0"s, "in:3", "binary");
  expect_refusal("abc\nx\x02y\n", "in:2", "binary");
}

TEST(Refusal, OfOtherSequenceFormats) {
  expect_refusal("@r\nAC\nGT\n+\n>III\n", "in:1", "FASTQ");
  expect_refusal("@r\nACGT\n+\n>III\n", "in:1", "FASTQ", {.format = Format::fasta});
  expect_refusal("\nCLUSTAL W\n\na AC-T\n", "in:2", "Clustal");
  expect_refusal("# STOCKHOLM 1.0\na AC.T\n//\n", "in:1", "Stockholm");
  expect_refusal(">P1;a\ntitle\nMKV*\n", "in:1", "PIR");
  expect_refusal(" 2 4\na ACGT\nb AC-T\n", "in:2", "expected a length");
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
