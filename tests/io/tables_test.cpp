#include "reading.hpp"

namespace lcsdd::test {
namespace {

TEST(ReadTable, FindsTheSeparatorAndTheColumn) {
  for (const char* file : {
           "name,Sequence,note\nx,ACGT,\"a, b\"\ny,CGTT,\n",
           "sep=;\nnote;name;seq\n1,5;x;ACGT\n;;\n2,5; y ; \"CGTT\"\n",
           "Genes,,\n\nid,string,\nx,ACGT,\n# a 5\" note\ny,CGTT,\n",
           "#id\tseq\nx\tACGT\n#id\tseq\ny\tCGTT\n",
           "name|bases\nx|ACGT\ny|CGTT\n",
           "x\tACGT\ny\tCGTT\n",
       }) {
    const Input input = parse(file);
    EXPECT_EQ(spelled(input.instance), (Strings{"ACGT", "CGTT"})) << file;
    EXPECT_EQ(input.instance.names, (Strings{"x", "y"})) << file;
  }
}

TEST(ReadTable, UndoesQuotes) {
  const Input input = parse("id,text\n\"a\"\"\",\"x,\"\"y\"\"\"\nb,\"x\ny\"\n");
  EXPECT_EQ(spelled(input.instance), (Strings{"x,\"y\"", "x y"}));
  EXPECT_EQ(input.instance.names, (Strings{"a\"", "b"}));
  EXPECT_THAT(input.warnings, ElementsAre(HasSubstr("in:3: a line break")));
}

TEST(ReadTable, TakesTheColumnAskedFor) {
  const std::string file = "old,new,n\nto be,or not,1\nbe,not to,2\n";
  EXPECT_EQ(strings_of(file, {.column = "NEW"}), (Strings{"or not", "not to"}));
  EXPECT_EQ(strings_of(file, {.column = "1", .header = Header::present}), (Strings{"to be", "be"}));
  EXPECT_EQ(strings_of(file, {.column = "3", .header = Header::absent}), (Strings{"n", "1", "2"}));
  const Input words = parse(file, {.tokens = true, .column = "old"});
  EXPECT_EQ(words.instance.alphabet, (Strings{"be", "to"}));
  EXPECT_THAT(words.changes, ElementsAre("only column 1, 'old', read"));
}

TEST(ReadTable, AsksWhereItCannotTell) {
  const std::string file = "old,new\nabc,abd\nxbc,bd\n";
  expect_refusal(file, "in:1",
                 "--column, or use --format lines; the first row has 1 'old', 2 'new'",
                 {.format = Format::csv});
  expect_refusal(file, "in:1", "--header yes or no", {.column = "2"});
  expect_refusal(file, "in:1", "'3' is not exactly one of", {.column = "3"});
  expect_refusal("seq,seq\nA,C\n", "in:1", "not exactly one of", {.column = "seq"});
  expect_misuse(">a\nAC\n", "only to a CSV or TSV", {.column = "1"});
  EXPECT_THROW(parse_instance({{"words.csv", file}}), InputError);
  EXPECT_THAT(parse("Gen,DNA\nx,ACGT\ny,ACGG\n").warnings,
              ElementsAre(HasSubstr("'DNA' is taken for a heading")));
}

TEST(ReadTable, TakesOneColumnByTheFileName) {
  EXPECT_EQ(spelled(parse_instance({{"a.csv", "text\n\"a,b\"\nb\n"}}).instance),
            (Strings{"a,b", "b"}));
  EXPECT_THAT(parse("text\nab\nt\n").warnings, testing::Contains(HasSubstr("--skip-lines 1")));
}

TEST(ReadTable, LeavesProseAlone) {
  for (const char* file : {"Hello, world\nGoodbye, moon\n", "Text, and more\nof it\n"}) {
    EXPECT_THAT(parse(file).formats, ElementsAre(Format::lines)) << file;
  }
}

TEST(ReadTable, RefusesMalformedRows) {
  const std::string top = "id,seq,n\na,AC,1\n";
  expect_refusal(top + "b,c,AC,2\n", "in:3", "needs quotes");
  expect_refusal(top + "b,A", "in:3", "cut off");
  expect_refusal(top + "b\n", "in:3", "1 of the 3 cells");
  expect_refusal(top + "b,\"AC,2\n", "in:3", "never closed");
  expect_refusal(top + "b,\"A\"C,2\n", "in:3", "follows the closing quote");
  expect_refusal("id,seq\n", "in:1", "no row of data", {.format = Format::csv});
  EXPECT_THAT(parse(top + "b,A\n").warnings,
              ElementsAre(HasSubstr("in:3: this row has fewer than 3")));
}

}  // namespace
}  // namespace lcsdd::test
