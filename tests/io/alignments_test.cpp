// FASTQ, Clustal and Stockholm.
#include "reading.hpp"

namespace lcsdd::test {
namespace {

TEST(ReadFastq, CountsQualitiesToFindTheNextRecord) {
  const Input input = parse("@one\nac\nGT\n+one\n@I\n+I\n@none\n\n+\n\n@two x\nN\n+\n#");
  EXPECT_EQ(spelled(input.instance), (Strings{"ACGT", "", "N"}));
  EXPECT_EQ(input.instance.names, (Strings{"one", "none", "two x"}));
}

TEST(ReadFastq, RefusesMissingParts) {
  expect_refusal("@a\nACGT\n", "in:2", "before the qualities");
  expect_refusal("@a\nACGT\n+\nII", "in:4", "4 bases, but 2 qualities; is the file cut off?");
  expect_refusal("@a\nAC\n+\nIII\n", "in:4", "but 3 qualities");
  expect_refusal("@a\nAC\n@b\nAC\n+\nII\n", "in:3", "'@' in column 1");
  expect_refusal("@a\nAC\n+\nII\nAC\n", "in:5", "starts with '@'");
}

TEST(ReadClustal, JoinsBlocksWithoutCountsAndConservation) {
  const Input input = parse("MUSCLE (3.8)\n\nx  ac-  2\ny  ACG  3\n   **\n\nx  T 3\ny  - 3\n");
  EXPECT_EQ(spelled(input.instance), (Strings{"ACT", "ACG"}));
  EXPECT_EQ(input.instance.names, (Strings{"x", "y"}));
}

TEST(ReadClustal, TellsRepeatedNamesFromBlocks) {
  EXPECT_EQ(strings_of("CLUSTAL\nx A\nx C\n\nx G\nx T\n"), (Strings{"AG", "CT"}));
  EXPECT_EQ(strings_of("CLUSTAL\nx A\ny C\nx G\n\nx A\ny C\nx G\n"), (Strings{"AA", "CC", "GG"}));
  EXPECT_EQ(strings_of("CLUSTAL\nx A\nCLUSTAL\nx CC\n"), (Strings{"A", "CC"}));
}

TEST(ReadClustal, RefusesBlocksThatDisagree) {
  expect_refusal("CLUSTAL\nx A\ny C\n\nx G\n", "in:5", "'y' has 1 columns, but 'x' has 2");
  expect_refusal("CLUSTAL\nx A\ny C\n\nx G\nz T\n", "in:6", "expected 'y'");
  expect_refusal("CLUSTAL W\n", "in:1", "no sequence");
}

TEST(ReadStockholm, GivesEachSequenceItsOwnStructureOrTheConsensus) {
  const Input input = parse(
      "# STOCKHOLM 1.0\n#=GF ID x\na G.G\nb GAG\n#=GR b SS .[(\n#=GC SS_cons <<A\n\n"
      "a CCC\nb UCC\n#=GR b SS ]).\n#=GC SS_cons >>a\n//\n",
      {.problem = Problem::arc_preserving});
  EXPECT_EQ(spelled(input.instance), (Strings{"GGCCC", "GAGUCC"}));
  EXPECT_EQ(input.instance.arcs, (Arcs{{{0, 3}, {1, 4}}, {{1, 3}, {2, 4}}}));
}

TEST(ReadStockholm, NeedsTheEndOfEachAlignment) {
  const std::string one = "# STOCKHOLM 1.0\na AC\n";
  EXPECT_EQ(strings_of(one + "//\n" + one + "//\n"), (Strings{"AC", "AC"}));
  expect_refusal(one, "in:2", "cut off");
  expect_refusal(one + "//\n# STOCKHOLM 1.0\n", "in:4", "cut off");
}

}  // namespace
}  // namespace lcsdd::test
