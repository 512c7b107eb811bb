// Compression and encodings.
#include "packing.hpp"
#include "reading.hpp"

namespace lcsdd::test {
namespace {

template <class Unit>
std::string bytes_of(std::basic_string_view<Unit> text, bool big_endian) {
  std::string bytes;
  for (const Unit unit : text) {
    for (std::size_t i = 0; i < sizeof unit; ++i) {
      bytes += static_cast<char>(unit >> 8 * (big_endian ? sizeof unit - 1 - i : i));
    }
  }
  return bytes;
}

TEST(Gzip, JoinsItsMembers) {
  const std::string long_string(200000, 'A');
  EXPECT_EQ(strings_of(gzip(long_string + "\nC") + gzip("") + gzip("A\n") + std::string(9, '\0')),
            (Strings{long_string, "CA"}));
}

TEST(Gzip, IsRefusedIfCutOffAnywhere) {
  const std::string bgzip = gzip(">a\nACGT\n", true) + gzip(">b\nAC\n", true) + gzip("", true);
  for (const std::string& file : {gzip(">a\nACGT\n>b\nAC\n"), bgzip}) {
    EXPECT_EQ(strings_of(file), (Strings{"ACGT", "AC"}));
    for (std::size_t size = 1; size < file.size(); ++size) {
      EXPECT_THROW(parse(file.substr(0, size)), InputError) << size;
    }
    expect_refusal(file.substr(0, file.size() - 1), "in", "cut off");
  }
}

TEST(Gzip, IsJudgedByItsLastMember) {
  EXPECT_EQ(strings_of(gzip("AC\n", true) + gzip("", true) + gzip("CA\n")), (Strings{"AC", "CA"}));
  expect_refusal(gzip("AC\n") + gzip("CA\n", true), "in", "cut off");
}

TEST(Gzip, IsRefusedIfDamaged) {
  std::string file = gzip("ACGT\n");
  expect_refusal(file + "AC\n", "in", "other bytes follow");
  expect_refusal(gzip(file), "in", "twice");
  file[file.size() - 5] ^= 1;
  expect_refusal(file, "in", "damaged");
}

TEST(Encoding, IsFoundByAMarkOrByNuls) {
  for (const bool big_endian : {false, true}) {
    for (const std::string& file : {bytes_of<char16_t>(u"\uFEFFaé😀\r\nλ", big_endian),
                                    bytes_of<char16_t>(u"aé😀\nλ\n", big_endian),
                                    bytes_of<char32_t>(U"\uFEFFaé😀\nλ", big_endian)}) {
      EXPECT_EQ(strings_of(file), (Strings{"aé😀", "λ"}));
      EXPECT_EQ(strings_of(gzip(file)), (Strings{"aé😀", "λ"}));
    }
  }
}

TEST(Encoding, IsTheOneNamedUnlessTheFileIsMarked) {
  EXPECT_EQ(strings_of("\x80\x9C\n", {.encoding = "cp1252"}), Strings{"€œ"});
  EXPECT_EQ(strings_of("\x82\xA0\n", {.encoding = "Shift_JIS"}), Strings{"あ"});
  EXPECT_EQ(strings_of("ba", {.encoding = "CP1258"}), Strings{"ba"});
  EXPECT_EQ(strings_of(bytes_of<char16_t>(u"λa", false), {.encoding = "UTF-16LE"}), Strings{"λa"});
  EXPECT_EQ(strings_of("\uFEFF€\n", {.encoding = "cp1252"}), Strings{"€"});
}

TEST(Encoding, ThatDoesNotFitIsRefused) {
  expect_refusal(bytes_of<char16_t>(u"\uFEFFa\nb", false) + "c", "in:2", "cut off");
  expect_refusal(bytes_of<char16_t>(u"\uFEFFa\n\xDC00\n", true), "in:2", "not UTF-16BE");
  expect_refusal("a\n\xE9t\n", "in:2", "not UTF-8", {.encoding = "UTF-8"});
  expect_refusal(bytes_of<char16_t>(u"λa\n", false), "in:1", "--encoding");
  expect_misuse("a\n", "iconv --list", {.encoding = "Klingon"});
  expect_misuse("a\n", "iconv --list", {.encoding = "ASCII//IGNORE"});
}

}  // namespace
}  // namespace lcsdd::test
