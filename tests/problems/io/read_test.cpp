#include "reading.hpp"

namespace lcsdd::test {
namespace {

TEST(ReadBenchmark, TakesEachByteAsASymbol) {
  const Input input = parse("2 4\n3\taA>\n4 \x7F\xFE\xC3\xA9");
  EXPECT_THAT(input.formats, ElementsAre(Format::benchmark));
  EXPECT_EQ(spelled(input.instance), (Strings{"aA>", "\x7FþÃ©"}));
  EXPECT_EQ(input.instance.names, (Strings{"in:2", "in:3"}));
}

TEST(ReadBenchmark, IgnoresTheHeadersAlphabetSize) {
  EXPECT_EQ(parse("2 1\n2 10\n2 21\n").instance.alphabet, (Strings{"0", "1", "2"}));
  EXPECT_EQ(parse("2 99\n1 a\n1 a\n").instance.alphabet, Strings{"a"});
}

TEST(ReadFasta, FoldsCaseAndDropsGapsAndComments) {
  const Input input = parse("# about\n> one two\nac-G\n;note\n\nT. n*\n>\n!note\nTT\n");
  EXPECT_THAT(input.formats, ElementsAre(Format::fasta));
  EXPECT_EQ(spelled(input.instance), (Strings{"ACGTN*", "TT"}));
  EXPECT_EQ(input.instance.names, (Strings{"one two", "in:7"}));
  EXPECT_EQ(input.warnings, Strings{});
}

TEST(ReadFasta, KeepsRepeatedNamesAndMakesThemUtf8) {
  EXPECT_EQ(parse(">\xE9\nA\n>é\nC\n").instance.names, (Strings{"é", "é"}));
}

TEST(ReadLines, TakesEachCharacterAsASymbol) {
  const Input input = parse("é a😀\nÉa\n");
  EXPECT_THAT(input.formats, ElementsAre(Format::lines));
  EXPECT_EQ(input.instance.alphabet, (Strings{" ", "a", "É", "é", "😀"}));
  EXPECT_EQ(spelled(input.instance), (Strings{"é a😀", "Éa"}));
}

TEST(ReadLines, FallsBackToLatin1ForTheWholeFile) {
  EXPECT_EQ(strings_of("caf\xE9\n\xC3\xA9"), (Strings{"café", "Ã©"}));
  EXPECT_EQ(strings_of("tea\ncaf\xE9"), (Strings{"tea", "café"}));
}

TEST(Read, IsBlindToLineEndsMarksAndBlanks) {
  for (const Strings& lines :
       {Strings{"2 2", "2 AC", "1 C"}, {">a", "AC", ">b", "C"}, {"AC", "C"}}) {
    for (const char* line_end : {"\n", "\r\n", "\r", " \t\n\n", "\n\xEF\xBB\xBF"}) {
      std::string bytes = "\xEF\xBB\xBF" + lines[0];
      for (std::size_t i = 1; i < lines.size(); ++i) bytes.append(line_end).append(lines[i]);
      EXPECT_EQ(strings_of(bytes), (Strings{"AC", "C"})) << bytes;
      EXPECT_EQ(strings_of(bytes + line_end), (Strings{"AC", "C"})) << bytes;
    }
  }
}

TEST(Read, ObeysTheRequestedFormat) {
  EXPECT_EQ(strings_of("1 2\n1 a\n", {.format = Format::lines}), (Strings{"1 2", "1 a"}));
  EXPECT_EQ(strings_of("@a\n+b\n>c\n", {.format = Format::lines}), (Strings{"@a", "+b", ">c"}));
  EXPECT_EQ(strings_of("long\ntitle\n>a\nAC\n", {.format = Format::fasta}), Strings{"AC"});
}

TEST(Read, JoinsFilesOverOneAlphabet) {
  const Input input = parse_instance({{"a", ">x\ngt\n"}, {"dir/b", "AG\n"}, {"c", "1 1\n1 T\n"}});
  EXPECT_EQ(input.instance.strings, (std::vector<std::vector<Symbol>>{{1, 2}, {0, 1}, {2}}));
  EXPECT_EQ(input.instance.names, (Strings{"x", "b:1", "c:2"}));
  EXPECT_THAT(input.formats, ElementsAre(Format::fasta, Format::lines, Format::benchmark));
}

TEST(Read, WarnsOfProbableMistakes) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {">a\nAC\n>b\n--\n>c\n", "in:3: this record is empty (like 1 more)"},
      {"2 1\n1 a\n0\n", "in:3: this record is empty,"},
      {"abc\n", "only one string"},
      {">a\nACGT\n>b\nacgu\n", "T and U"},
      {"ACGT\nacgt\n", "both cases"},
      {"title\n>a\nA\n>b\nC\n", "in:1: the text above"},
      {"tea\ncaf\xE9\n", "in:2: this is not UTF-8"},
      {"# words\nabc\n", "in:1: this looks like a comment"},
      {"name,word\nx,abc\n", "table"},
      {"1 one\n2 three\n", "numbers"},
  };
  for (const auto& [bytes, warning] : cases) {
    EXPECT_THAT(parse(bytes).warnings, ElementsAre(HasSubstr(warning))) << bytes;
  }
}

TEST(Read, AcceptsTAndUInProteinsAndText) {
  EXPECT_EQ(parse(">a\nMKTULLE\n>b\nMKVTE\n").warnings, Strings{});
  EXPECT_EQ(parse("Turtle soup\nbut, why\n").warnings, Strings{});
}

}  // namespace
}  // namespace lcsdd::test
