// Files that are not one string per line are read properly, refused, or warned of.
#include "reading.hpp"

namespace lcsdd::test {
namespace {

const Strings genes{"ACGTTGCAAGTC", "AGTTCGCATGAC", "CAGTTGACATCC"};
const Strings proteins{"MKVLAEGHWRTD", "MKILAQGHFRSD", "MRVLSEGYWKTD"};

/// A line for each string, with it in the place of '$' and its number in the place of '%'.
std::string each(const Strings& strings, const std::string& form) {
  std::string file;
  for (std::size_t at = 0; at < strings.size(); ++at) {
    for (const char byte : form) {
      file += byte == '$'   ? strings[at]
              : byte == '%' ? std::to_string(at + 1)
                            : std::string(1, byte);
    }
    file += '\n';
  }
  return file;
}

TEST(Misread, SequencesAmongOtherTextAreRead) {
  for (const Strings& strings : {genes, proteins}) {
    for (const std::string& file : {
             each(strings, "seq% $"),
             each(strings, "seq%,$"),
             each(strings, "seq%\t$"),
             each(strings, "  >seq%\n  $"),
             each(strings, "\t@seq%\n\t$\n\t+\n\tIIIIIIIIIIII"),
             each(strings, ">D1;seq%\na gene\n$*"),
             "C; remark\n" + each(strings, ">P1;seq%\n\n$\n*\nC;Species: none"),
             ">ss_pred\nCCHHHHCCEECC\n>ss_conf x\n998776655443\n" + each(strings, ">seq%\n$"),
             "Biopython 1.88 multiple sequence alignment\n\n\n" + each(strings, "seq%   $"),
             "MAFFT\n\n" + each(strings, "seq%   $ 12") + "   ** *\n",
             "CLUSTAL W\n\n" + each(strings, "#% $"),
             "# STOCKHOLM 1.0\n" + each(strings, ";% $") + "//\n",
             "| id | seq |\n|---|:-:|\n" + each(strings, "| % | $ |"),
             each(strings, ">D1;size=%\n$"),
             "3 12\n" + each(strings, "960%      $"),
             " 3 12\n" + each(strings, "seq%      $"),
             "3 12\n" + each(strings, "%         $"),
             "3 12\n" + each(strings, "seq%\n$"),
             each(strings,
                  ">seq%\n$\n((........)) (-1.20)\n(,........|) [-1.50]\n frequency of mfe 0.6"),
         }) {
      EXPECT_EQ(strings_of(file), strings) << file;
    }
  }
}

TEST(Misread, ShortSequencesAreToldByTheirSurroundings) {
  for (const char* file : {"  >a\n  mkv\n  >b\n  mi\n", "Aligner 1.0\n\na mkv\nb m-i\n  * :\n",
                           ">C1;x\nmk\nv\n>C2;y\nmi\n"}) {
    EXPECT_EQ(strings_of(file), (Strings{"MKV", "MI"})) << file;
  }
}

TEST(Misread, SequencesAmongOtherTextAreRefused) {
  for (const Strings& strings : {genes, proteins}) {
    for (const char* form : {"\"$\"", "[%] \"$\"", "seq%=$", "- $", "5'-$-3'", "$ 12", "$ human",
                             "Homo sapiens $", "seq% gene $", "$,$,$"}) {
      expect_refusal(each(strings, form), "in:1", "beside their sequences");
      EXPECT_THAT(parse(each(strings, form), Format::lines).formats, ElementsAre(Format::lines));
    }
    expect_refusal(each(strings, "seq%\n$"), "in:1", "'>' before each name");
    expect_refusal(each(strings, R"({"text": "$"})"), "in:1", "JSON Lines");
    expect_refusal("[\n" + each(strings, R"( "$",)") + "]\n", "in:1", "JSON");
    expect_refusal("<a>\n" + each(strings, "<b>$</b>") + "</a>\n", "in:1", "XML");
    expect_refusal("track name=x\n##maf version=1\n" + each(strings, "s a 0 12 + 99 $"), "in:2",
                   "MAF");
  }
  expect_refusal(each(genes, "r%\t0\tchr1\t100\t60\t12M\t*\t0\t0\t$\t*"), "in:1", "SAM");
  expect_refusal("version https://git-lfs.github.com/spec/v1\nsize 12\n", "in:1", "git lfs pull");
  expect_refusal("10,22,7,13\n22,7,10,13,5\n", "in", "numbers between commas");
  expect_refusal("((a,b),c);\n", "in:1", "Newick");
}

TEST(Misread, ColumnsBetweenBlanksAreReadOnRequest) {
  const std::string file = "a ACGTACGTA\nb   ACGTACGT\nc  ACGTACGT\n";
  expect_refusal(file, "in:1", "--column");
  EXPECT_EQ(strings_of(file, {.column = "2"}), (Strings{"ACGTACGTA", "ACGTACGT", "ACGTACGT"}));
}

TEST(Misread, TheExtensionCounts) {
  EXPECT_THROW(parse_instance({{"genes.FASTA.gz", "Not found\n"}}), InputError);
  EXPECT_THAT(parse_instance({{"genes.fa", each(genes, "$")}}).warnings,
              ElementsAre(HasSubstr(".fa")));
}

TEST(Misread, WrappedSequencesAreJoinedWhereThatIsPlain) {
  const std::string full(60, 'A');
  const std::string one = full + "\n" + full + "\nCG\n";
  const std::string two = full + "\nGT\n";
  const Strings joined{full + full + "CG", full + "GT"};
  for (const Input& input : {parse(one + "\n" + two), parse_instance({{"a", one}, {"b", two}})}) {
    EXPECT_EQ(spelled(input.instance), joined);
    EXPECT_THAT(input.warnings, testing::Contains(HasSubstr("the lines are joined")));
  }
  EXPECT_THAT(parse(one + two).warnings, testing::Contains(HasSubstr("wrapped sequences")));
  EXPECT_EQ(strings_of(one + two).size(), 5);
  EXPECT_EQ(strings_of("AC\n\nACGTACGTA\nACGTACGTA\nC\n"), (Strings{"AC", "ACGTACGTAACGTACGTAC"}));
  const std::string reads = std::string(50, 'A') + "\n" + std::string(47, 'A') + "\n";
  EXPECT_EQ(parse_instance({{"a", reads}, {"b", reads}}).instance.strings.size(), 4);
  EXPECT_EQ(strings_of("ac\ng t\n\nT\n", {.format = Format::wrapped}), (Strings{"ACGT", "T"}));
}

TEST(Misread, WeakSignsGiveAWarning) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"s1: hello\ns2: help\n", "a label"},
      {"human SIINFEKL\nrat NLVPM\n", "a label"},
      {"'hello'\n'help'\n", "a mark"},
      {"2\nkitten\nsitting\n", "a title"},
      {"ACGTACGT$\nACGTTCGA$\n", "beside their sequences"},
      {"- hello\n- help\n", "a mark"},
      {"red,green,blue\nred,blue,green,red\n", "between separators"},
      {"a b c d\nb c a\n", "between blanks"},
      {"1.5 2.5\n2.5 3.5 4\n", "numbers between blanks"},
      {each(proteins, "$") + "The End\n", "in:4: this line is unlike"},
      {"MKV-LAEGHW\nMKILA-GHFW\n", "--gaps drop"},
      {">a\nACGT\n;CGTT\n>b\nCA\n", "in:3: this line of a record is left out"},
      {">a\nAC\n# note\nGT\n>b\nCA\n", "in:3: this line of a record is left out"},
      {"CLUSTAL\na AC\n#b de\nc CA\n", "in:3: this line of a record is left out"},
      {"# STOCKHOLM 1.0\na A1@\nb A@_\n//\n", "in:2: digits and punctuation"},
  };
  for (const auto& [bytes, warning] : cases) {
    EXPECT_THAT(parse(bytes).warnings, testing::Contains(HasSubstr(warning))) << bytes;
  }
  expect_refusal(">a\nACGT\n!!GACG\n>b\nAC\n", "in:3", "'!' in column 1");
  EXPECT_EQ(parse(">a\nACGT\n!GACG\n>b\nAC\n", {.comments = Comments::skip}).warnings, Strings{});
}

TEST(Misread, PlainLinesAreLeftAlone) {
  for (const Strings& lines : std::vector<Strings>{
           genes,
           proteins,
           {"the quick brown fox", "the quick red fox"},
           {"the cat", "the act"},
           {"  > quoted, he said", "  > so he did"},
           {"  indented", "\tin two ways"},
           {"HELLO INTERNATIONAL WORLD", "GOODBYE INTERNATIONAL MOON"},
           {"(()())", "()(())"},
           {"[[]]", "[][]"},
           {"0110", "1010"},
           {"JOHN WILLIAMS", "PETER MITCHELL"},
           {"Protein sequence alignment", "red fox", "old dog"},
           {"CCCCCCCC(=O)O", "OCCCCO", "CCCCc1ccccc1"},
           {"GATA1", "CACNA1C", "SMARCA4", "HOXA9"},
           {"INFO: started it", "INFO: stopped"},
           {"SELECT DISTINCT a FROM t", "SELECT DISTINCT b FROM t"},
           {"the cat sat", "the dog ran"},
           {"2024-01-05", "2023-11-05"},
           {"/usr/lib/file1", "/usr/lib/file2"},
           {"Well, well; said he.", "She said, at last, well."},
           {"if (a < b) return a;", "return b; // done;"},
       }) {
    const Input input = parse(each(lines, "$"));
    EXPECT_EQ(spelled(input.instance), lines);
    EXPECT_EQ(input.warnings, Strings{}) << lines[0];
  }
}

TEST(ReadPhylip, FindsTheLayoutAndTheNames) {
  for (const char* file : {
           "2 8\nHomo sap  ACGT AC-T\nPan       AGGT\nACGT\n",
           "2 8\nHomo sap  ACGT\nPan       AGGT\n\n          AC-T\n          ACGT\n",
           "2 8 I\nHomo_sapieACGT\nPan_trogloAGGT\nAC-T\nACGT\n",
           "2 8\nHomo_sapiens ACG\nTAC\n-T\nPan AGG\nTAC\nGT\n",
           "2 8\na ACGT\nb AGGT\n\na AC-T\nb ACGT\n",
           "2 8\na ACGTAC-T\nb .G....G.\n",
           "1 7\na ACGTACT\n1 8\nb AGGTACGT\n",
       }) {
    EXPECT_EQ(strings_of(file), (Strings{"ACGTACT", "AGGTACGT"})) << file;
  }
  EXPECT_EQ(parse("2 2\nHomo sap  AC\nPan_trogloAG\n").instance.names,
            (Strings{"Homo sap", "Pan_troglo"}));
}

TEST(ReadPhylip, RefusesWhatFitsNoLayoutOrBoth) {
  expect_refusal("3 4\na ACGT\nb ACGT\n", "in:3", "cut off");
  expect_refusal("2 4\na ACGT\nb ACGTA\n", "in:3", "more than the 4 columns");
  expect_refusal("2 4\na ACGT\nb ACGT\nc ACGT\n", "in:4", "more follows");
  expect_refusal("2 4\na ACGT\nb AC1T\n", "in:3", "'1' cannot be");
  const std::string rows = "\nA CC\nG TT\nC AA\nT GG\n";
  expect_refusal("2 5" + rows, "in:2", "add S or I");
  EXPECT_EQ(strings_of("2 5 S" + rows), (Strings{"CCGTT", "AATGG"}));
  EXPECT_EQ(strings_of("2 5 I" + rows), (Strings{"CCCAA", "TTTGG"}));
}

TEST(ReadPir, NeedsTheEndOfEachSequence) {
  expect_refusal(">P1;a\ntitle\nMKV\n", "in:3", "cut off");
  expect_refusal(">P1;a\ntitle\nMKV*\n>b\nMK\n", "in:4", "expected a PIR record");
  EXPECT_EQ(strings_of(">P1;a\nMK\nV\n", {.format = Format::fasta}), Strings{"MKV"});
  EXPECT_EQ(strings_of(">AB;a\nMKV*\n>AB;b\nMK\n"), (Strings{"MKV*", "MK"}));
}

TEST(ReadDotBracket, TakesTheFirstOfSeveralStructures) {
  const Input input = parse("GGAACC -1.20 1.00\n((..)) -1.20\n(....) -0.30\nGAAC\n(..)\n....\n",
                            {.problem = Problem::arc_preserving});
  EXPECT_EQ(input.instance.arcs, (Arcs{{{0, 5}, {1, 4}}, {{0, 3}}}));
  EXPECT_THAT(input.warnings, ElementsAre(HasSubstr("in:3: of several structures")));
}

TEST(ReadTable, TakesQuotesInTsvOnlyAroundAWholeCell) {
  for (const char* file : {"id\tseq\tnote\na\tACGT\t\"\nb\tCGTT\t\"\n",
                           "id\tseq\tnote\na\tACGT\t\"Ca. X\" 1\nb\tCGTT\t\"x\ty\"\n",
                           "\"id\"\t\"seq\"\n\"a \"\"1\"\"\"\t\"ACGT\"\n\"b\"\t\"CGTT\""}) {
    EXPECT_EQ(strings_of(file), (Strings{"ACGT", "CGTT"})) << file;
  }
}

TEST(ReadTable, TakesMissingValuesAsEmptyCells) {
  const Input input = parse("id,seq\na,ACGT\nb,NA\nNA,NA\nc,\"NA\"\nd,nan\n");
  EXPECT_EQ(spelled(input.instance), (Strings{"ACGT", "", "NA", ""}));
  EXPECT_THAT(input.warnings, testing::Contains(HasSubstr("in:3: 'NA' is read as an empty cell")));
  EXPECT_EQ(strings_of("a,ACGTACGT\nb,NULL\nc,ACGTACGA\n").size(), 3);
}

}  // namespace
}  // namespace lcsdd::test
