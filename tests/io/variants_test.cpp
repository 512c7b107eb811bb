// The input of the problems other than the plain one.
#include "reading.hpp"

namespace lcsdd::test {
namespace {

const ReadOptions with_arcs{.problem = Problem::arc_preserving};

ReadOptions with_pattern(std::optional<std::string> pattern) {
  return {.problem = Problem::constrained, .pattern = std::move(pattern)};
}

std::string pattern_of(const Input& input) {
  return internal::spell(input.instance.pattern, input.instance);
}

TEST(ReadConstrained, TakesTheFirstRowAsThePattern) {
  const Input input = parse("2 4 2\n2\tAX\n3\tACG\n2\tGA\n", with_pattern({}));
  EXPECT_THAT(input.formats, ElementsAre(Format::constrained));
  EXPECT_EQ(spelled(input.instance), (Strings{"ACG", "GA"}));
  EXPECT_EQ(pattern_of(input), "AX");
  EXPECT_EQ(input.instance.alphabet, (Strings{"A", "C", "G", "X"}));
  EXPECT_EQ(pattern_of(parse("2 2 0\n0\n1 a\n1 a\n", with_pattern({}))), "");
  EXPECT_EQ(pattern_of(parse("2 2 1\n1 0\n2 01\n2 10\n", with_pattern({}))), "0");
}

TEST(ReadConstrained, LeavesThePatternOutOfOtherProblems) {
  const Input input = parse("2 4 1\n1 X\n2 AC\n2 CA\n");
  EXPECT_EQ(input.instance.alphabet, (Strings{"A", "C"}));
  EXPECT_EQ(pattern_of(input), "");
  EXPECT_THAT(input.warnings, ElementsAre(HasSubstr("in:2: this pattern is ignored")));
}

TEST(ReadConstrained, ChecksTheHeader) {
  expect_refusal("2 4 2\n1 A\n2 AC\n2 CA\n", "in:2", "the header gives 2");
  expect_refusal("2 4 1\n1 A\n2 AC\n", "in:3", "after 1 of the 2");
  expect_refusal("2 4 1\n", "in:1", "before the pattern", {.format = Format::constrained});
}

TEST(ReadPattern, IsSpelledLikeTheStrings) {
  EXPECT_EQ(pattern_of(parse(">a\nAC\n>b\nCA\n", with_pattern("a-w"))), "AW");
  EXPECT_EQ(pattern_of(parse("AC\nCA\n", with_pattern("a-é"))), "a-é");
  EXPECT_EQ(parse("10 2 3\n3 10\n", with_pattern(" 10  7")).instance.pattern,
            (std::vector<Symbol>{3, 2}));
  EXPECT_EQ(pattern_of(parse("AC\nCA\n", with_pattern(""))), "");
}

TEST(ReadPattern, JoinsThoseOfTheFileAndOfTheOptions) {
  const std::string file = "1 4 1\n1 A\n2 AC\n";
  EXPECT_EQ(pattern_of(parse(file, with_pattern("A"))), "A");
  const Input both = parse(file, with_pattern("C"));
  EXPECT_EQ(pattern_of(both), "C");
  EXPECT_THAT(both.instance.more_patterns, ElementsAre(Pattern{.symbols = {0}}));
  expect_misuse("AC\nCA\n", "needs a pattern", with_pattern({}));
  expect_misuse("AC\nCA\n", "only with --problem constrained", {.pattern = "A"});
}

TEST(ReadRepetitionFree, TakesIntegersInTheOrderOfTheirValues) {
  const Input input = parse("3\t3000\n0\n3\n2999 10 9 \n2\n9\t100\n");
  EXPECT_THAT(input.formats, ElementsAre(Format::repetition_free));
  EXPECT_EQ(input.instance.alphabet, (Strings{"9", "10", "100", "2999"}));
  EXPECT_EQ(spelled(input.instance), (Strings{"", "2999 10 9", "9 100"}));
}

TEST(ReadRepetitionFree, ChecksCountsAndLengths) {
  expect_refusal("2 9\n2\n1 2\n3\n1 2", "in:5", "has 2 integers; is it cut off?");
  expect_refusal("2 9\n2\n1 2\n", "in:3", "after 1 of the 2");
  expect_refusal("1 9\n2\n1 x\n", "in:3", "not 'x'");
  expect_refusal("2 9\n2\n1 2\n1 2\n", "in:4", "alone on its line");
}

TEST(ReadDotBracket, PairsEachKindOnItsOwn) {
  const Input input = parse(">one\nGGaaCCUU\n([{<)]}> ( -1.20)\n>two\nGGACCU\nA(baB)\n", with_arcs);
  EXPECT_THAT(input.formats, ElementsAre(Format::dot_bracket));
  EXPECT_EQ(spelled(input.instance), (Strings{"GGAACCUU", "GGACCU"}));
  EXPECT_EQ(input.instance.names, (Strings{"one", "two"}));
  EXPECT_EQ(input.instance.arcs,
            (Arcs{{{0, 4}, {1, 5}, {2, 6}, {3, 7}}, {{0, 3}, {1, 5}, {2, 4}}}));
}

TEST(ReadDotBracket, JoinsWrappedLinesThatMayStartWithAnyBracket) {
  const Input input = parse("# about\nGGA\nCC\n<<.\n>>\n\nAAA\nU\n...\n.\n", with_arcs);
  EXPECT_EQ(spelled(input.instance), (Strings{"GGACC", "AAAU"}));
  EXPECT_EQ(input.instance.arcs, (Arcs{{{0, 4}, {1, 3}}, {}}));
}

TEST(ReadDotBracket, TakesStructuresWithNoPair) {
  const std::string file = ">a\nGA\n..\n>b\nA\n.\n";
  EXPECT_EQ(parse(file, with_arcs).instance.arcs, (Arcs{{}, {}}));
  EXPECT_EQ(strings_of(file), (Strings{"GA", "A"}));
}

TEST(ReadDotBracket, MovesArcsOverDroppedSymbols) {
  ReadOptions options = with_arcs;
  options.drop_ambiguous = AmbiguityCodes::nucleotide;
  EXPECT_EQ(parse(">a\n-GNACU\n.((.))\n>b\nG-C\n(.)\n", options).instance.arcs,
            (Arcs{{{0, 3}}, {{0, 1}}}));
}

TEST(ReadDotBracket, RefusesFaultyStructuresOnlyWhereTheyCount) {
  const std::string file = ">a\nGAC\n(.)\n>b\nGAC\n[..\n>c\nGAC\n(.]\n>d\nGC\n()\n";
  expect_refusal(file, "in:6", "'[' at place 1 of the structure is never closed", with_arcs);
  ReadOptions options = with_arcs;
  options.records = {"c", "d"};
  expect_refusal(file, "in:9", "closes no bracket", options);
  options.records = {"a", "d"};
  EXPECT_EQ(parse(file, options).instance.arcs, (Arcs{{{0, 2}}, {{0, 1}}}));
  EXPECT_EQ(parse(file).instance.arcs, Arcs{});
  EXPECT_THAT(parse(file).changes, ElementsAre("structures ignored"));
  expect_refusal(">a\nGAAC\n(.", "in:3", "cut off");
  expect_refusal(">a\nGAC\n(.)\n>b\nGA", "in:4", "no structure");
  expect_refusal(">a\nGC\n(.)\n", "in:3", "2 bases, but its structure has 3");
}

TEST(ReadPairLists, GiveTheSameMolecules) {
  const std::string bpseq =
      "Filename: x\n#Name: one\n1 G 3\n2 a 4\n# note\n3 C 1\n4 U 2\n#Name: two\n1 A 0\n";
  const std::string ct =
      "4 one\n1 G 0 2 3 1\n2 a 1 3 4 2\n3 C 2 4 1 3\n4 U 3 0 2 4\n  1\ttwo\n1 A 0 0 0 1\n";
  for (const auto& [file, format] : {std::pair(bpseq, Format::bpseq), {ct, Format::ct}}) {
    const Input input = parse(file, with_arcs);
    EXPECT_THAT(input.formats, ElementsAre(format));
    EXPECT_EQ(spelled(input.instance), (Strings{"GACU", "A"}));
    EXPECT_EQ(input.instance.names, (Strings{"one", "two"}));
    EXPECT_EQ(input.instance.arcs, (Arcs{{{0, 2}, {1, 3}}, {}}));
  }
}

TEST(ReadPairLists, RefuseWhatContradictsItself) {
  expect_refusal("1 G 0\n2 A 5\n", "in:2", "cut off");
  expect_refusal("1 G 0\n3 A 0\n", "in:2", "expected base 2");
  expect_refusal("1 G 0\n2 A", "in:2", "cut off");
  expect_refusal("1 G 0\n2 A 3\n3 U 1\n", "in:2", "whose partner is given as 1", with_arcs);
  expect_refusal("1 G 1\n", "in:1", "itself", with_arcs);
  expect_refusal("2 x\n1 G 0 2 0 1\n", "in:2", "after 1 of the 2");
  expect_refusal("1 x\n1 G 0 2 0 1\n2 G 1 3 0 2\n", "in:3", "not among");
}

TEST(ReadArcs, NeedTwoStringsWithStructures) {
  const std::string record = ">a\nGC\n()\n";
  expect_misuse(record, "takes two strings", with_arcs);
  expect_refusal(record + record + record, "in:7", "--records", with_arcs);
  expect_refusal(">a\nGC\n>b\nGC\n", "in:1", "no structure", with_arcs);
}

TEST(ReadRecords, AreKeptByNumberOrNameInTheOrderOfTheFiles) {
  const std::string file = ">x one\nA\n>y\nAC\n>z\nAG\n>x\nAT\n";
  EXPECT_EQ(strings_of(file, {.records = {"3", "1"}}), (Strings{"A", "AG"}));
  EXPECT_EQ(strings_of(file, {.records = {"1-3", "2"}}), (Strings{"A", "AC", "AG"}));
  EXPECT_EQ(strings_of(file, {.records = {"3-"}}), (Strings{"AG", "AT"}));
  EXPECT_EQ(strings_of(file, {.records = {"x"}}), (Strings{"A", "AT"}));
  const Input input = parse_instance({{"a", file}, {"b", "AA\n"}}, {.records = {"x one", "5"}});
  EXPECT_EQ(spelled(input.instance), (Strings{"A", "AA"}));
  EXPECT_THAT(input.changes, ElementsAre("2 of 5 records kept"));
  expect_misuse(file, "no record 5", {.records = {"2-5"}});
  expect_misuse(file, "no record is named 'w'", {.records = {"1", "w"}});
  for (const char* item : {"0", "3-2", ""}) expect_misuse(file, "expected", {.records = {item}});
}

}  // namespace
}  // namespace lcsdd::test
