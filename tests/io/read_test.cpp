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

TEST(ReadBenchmark, TakesCharactersAfterAnEditorSavedItAsUtf8) {
  EXPECT_EQ(strings_of("2 2\n2 éa\n1 é\n"), strings_of("2 2\n2 \xE9\x61\n1 \xE9\n"));
}

TEST(ReadFasta, FoldsCaseAndDropsGapsAndComments) {
  const Input input = parse("# about\n> one two\nac-G\n;note\n\nT. n*\n>\n!note\nTT\n",
                            {.comments = Comments::skip});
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

/// The lines of a file in each format, with the strings "ACGT" and "CGTT".
std::vector<std::pair<Format, Strings>> same_data() {
  return {
      {Format::benchmark, {"2 4", "4 ACGT", "4 CGTT"}},
      {Format::constrained, {"2 4 1", "1 C", "4 ACGT", "4 CGTT"}},
      {Format::fasta, {">a", "AC", "GT", ">a", "CGTT"}},
      {Format::fastq, {"@a", "AC", "GT", "+", "@I", "+I", "@a", "CGTT", "+a", "#III"}},
      {Format::lines, {"ACGT", "CGTT"}},
      {Format::clustal, {"CLUSTAL W", "a ACG", "b -CG", "   **", "a T-", "b TT", "  *"}},
      {Format::stockholm, {"# STOCKHOLM 1.0", "a ACG", "b .CG", "a T.", "b TT", "//"}},
      {Format::dot_bracket, {">a", "ACGT", "(..)", ">a", "CG", "TT", "()", ".."}},
      {Format::bpseq, {"1 A 0", "2 C 0", "3 G 0", "4 T 0", "1 C 2", "2 G 1", "3 T 0", "4 T 0"}},
      {Format::ct,
       {"4 a", "1 A 0 2 0 1", "2 C 1 3 0 2", "3 G 2 4 0 3", "4 T 3 0 0 4", "4 a", "1 C 0 2 0 1",
        "2 G 1 3 0 2", "3 T 2 4 0 3", "4 T 3 0 0 4"}},
      {Format::phylip, {"2 4", "a AC", "b CG", "GT", "TT"}},
      {Format::csv, {"id,sequence", "a,ACGT", "a,\"CGTT\""}},
      {Format::tsv, {"id\tsequence", "a\tACGT", "a\tCGTT"}},
  };
}

std::string joined(const Strings& lines, const std::string& line_end) {
  std::string bytes = lines[0];
  for (std::size_t i = 1; i < lines.size(); ++i) bytes.append(line_end).append(lines[i]);
  return bytes;
}

void expect_same_data(const std::string& bytes, Format format) {
  for (const Format requested : {Format::automatic, format}) {
    const Input input = parse(bytes, requested);
    EXPECT_THAT(input.formats, ElementsAre(format)) << bytes;
    EXPECT_EQ(spelled(input.instance), (Strings{"ACGT", "CGTT"})) << bytes;
  }
}

TEST(Read, IsBlindToLineEndsMarksAndBlanks) {
  for (const auto& [format, lines] : same_data()) {
    for (const char* line_end : {"\n", "\r\n", "\r", "\r\r\n", " \t\n\n", "\n\xEF\xBB\xBF"}) {
      const std::string bytes = "\xEF\xBB\xBF" + joined(lines, line_end);
      expect_same_data(bytes, format);
      expect_same_data(line_end + bytes + line_end + "\x1A", format);
    }
  }
}

TEST(Read, SkipsCommentsAndATitle) {
  for (const auto& [format, lines] : same_data()) {
    if (format == Format::lines) continue;
    const std::string bytes = joined(lines, "\n") + "\n";
    expect_same_data("# one\n# two\n" + bytes + "# end\n", format);
    expect_same_data("My data\n" + bytes, format);
    EXPECT_THAT(parse("My data\n" + bytes).warnings,
                testing::Contains(HasSubstr("in:1: the text")));
    EXPECT_EQ(strings_of("a\n\nb\n" + bytes, {.skip_lines = 3}), (Strings{"ACGT", "CGTT"}));
  }
}

TEST(ReadLines, SkipsCommentsOnRequest) {
  const std::string file = "ab\n#b\nbc\n";
  EXPECT_EQ(strings_of(file, {.comments = Comments::skip}), (Strings{"ab", "bc"}));
  EXPECT_EQ(strings_of(file), (Strings{"ab", "#b", "bc"}));
  EXPECT_EQ(parse(file, {.comments = Comments::keep}).warnings, Strings{});
  expect_refusal("#a\n", "in", "only comments", {.comments = Comments::skip});
  expect_refusal(file, "in:3", "leaves no line", {.skip_lines = 3});
}

TEST(ReadTokens, RecognisesIntegersButNotWords) {
  const Input input = parse("# about\n10 -2\t3\n3 10\n");
  EXPECT_THAT(input.formats, ElementsAre(Format::tokens));
  EXPECT_EQ(spelled(input.instance), (Strings{"10 -2 3", "3 10"}));
  EXPECT_EQ(input.warnings, Strings{});
  EXPECT_EQ(strings_of("title\n1 2 3 4\n4 2\n"), (Strings{"1 2 3 4", "4 2"}));
  for (const char* file : {"to be\nor not to\n", "101\n11\n", "01 10 11\n11 01\n"}) {
    EXPECT_THAT(parse(file).formats, ElementsAre(Format::lines)) << file;
  }
  EXPECT_EQ(parse("to  be\n to 2\n", Format::tokens).instance.alphabet, (Strings{"2", "be", "to"}));
  EXPECT_EQ(parse("to be\nto\n", {.tokens = true}).instance.alphabet, (Strings{"be", "to"}));
}

TEST(ReadTokens, DoNotMixWithCharacters) {
  EXPECT_THROW(parse_instance({{"a", "1 2 3 4\n"}, {"b", "abc\n"}}), InputError);
  expect_refusal(">a\nAC\n", "in", "--tokens applies only", {.tokens = true});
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
      {"ACGT\nAcgt\n", "--case fold"},
      {"AC-GT\nACGGT\n", "--gaps drop"},
      {"ACGT\nACGT ACGT\n", "blanks, digits or punctuation"},
      {"abc\nabc\n", "all strings are equal"},
      {"ab\nbc\nca\n", "no symbol is common"},
      {"caf\u00E9\ncafe\u0301\n", "NFC"},
      {"a b\na\u00A0b\n", "no-break spaces"},
      {"ab\na\u200Bb\n", "zero-width spaces"},
      {"Their genes\nMKTLE\nMKVTE\n", "in:1: this looks like a title"},
      {std::string(60, 'A') + "\n" + std::string(60, 'A') + "\nCA\n", "one wrapped sequence"},
      {"title\n>a\nA\n>b\nCA\n", "in:1: the text above"},
      {"tea\ncaf\xE9\n", "in:2: this is not UTF-8"},
      {"# words\nabcd\n", "in:1: this looks like a comment"},
      {"key,word\nx,abc\n", "table"},
      {"1 one\n2 three\n", "a number"},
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
