// The options for case, gaps and ambiguity codes.
#include "reading.hpp"

namespace lcsdd::test {
namespace {

TEST(Symbols, OfMoleculesAreFoldedAndUngappedUnlessKept) {
  const std::string file = ">a\nac-G~\n>b\nA.g\n";
  const Input plain = parse(file);
  EXPECT_THAT(plain.readings, ElementsAre("FASTA (case folded, gaps dropped)"));
  EXPECT_THAT(plain.changes, ElementsAre("3 letters folded to upper case", "3 gaps dropped"));

  const Input kept = parse(file, {.letter_case = Case::keep, .gaps = Gaps::keep});
  EXPECT_EQ(spelled(kept.instance), (Strings{"ac-G~", "A.g"}));
  EXPECT_THAT(kept.readings, ElementsAre("FASTA (case matters, gaps kept)"));
  EXPECT_EQ(kept.changes, Strings{});
}

TEST(Symbols, ThatAreUnknownReadAsTheCodeForAnyBaseOrAminoAcid) {
  const std::string file = ">a\nAC?T\n??\n>b\nMKV?L\n";
  EXPECT_EQ(strings_of(file), (Strings{"ACNTNN", "MKVXL"}));
  EXPECT_THAT(parse(file).changes,
              ElementsAre("3 unknown bases '?' read as N", "1 unknown amino acid '?' read as X"));
  EXPECT_EQ(strings_of(">a\nAC?T\n", {.drop_ambiguous = AmbiguityCodes::nucleotide}),
            Strings{"ACT"});
  EXPECT_EQ(strings_of("cat?\n"), Strings{"cat?"});
}

TEST(Symbols, OfTextAreFoldedAndUngappedOnRequest) {
  const ReadOptions options{.letter_case = Case::fold, .gaps = Gaps::drop};
  EXPECT_EQ(strings_of("é-σς\nÉΣ.\n", options), (Strings{"ÉΣΣ", "ÉΣ"}));
  EXPECT_THAT(parse("a\n", options).readings,
              ElementsAre("one string per line (case folded, gaps dropped)"));
}

TEST(Symbols, WithinTokensAreOnlyFolded) {
  EXPECT_EQ(strings_of("well-known - été n\nNo\n", {.format = Format::tokens,
                                                    .letter_case = Case::fold,
                                                    .gaps = Gaps::drop,
                                                    .drop_ambiguous = AmbiguityCodes::nucleotide}),
            (Strings{"WELL-KNOWN ÉTÉ", "NO"}));
}

TEST(Symbols, ThatAreAmbiguousAreDroppedOnRequest) {
  const std::string file = ">a\nANnRXBZT\n";
  EXPECT_EQ(strings_of(file), Strings{"ANNRXBZT"});
  EXPECT_EQ(strings_of(file, {.drop_ambiguous = AmbiguityCodes::nucleotide}), Strings{"AZT"});
  const Input protein = parse(file, {.drop_ambiguous = AmbiguityCodes::protein});
  EXPECT_EQ(spelled(protein.instance), Strings{"ANNRT"});
  EXPECT_THAT(protein.changes, testing::Contains("3 ambiguity codes dropped (any of BJXZ)"));
}

TEST(Symbols, OfRnaMatchThoseOfDnaOnRequest) {
  const Input input = parse(">a\nACGT\n>b\nuCGU\n", {.u_as_t = true});
  EXPECT_EQ(spelled(input.instance), (Strings{"ACGT", "TCGT"}));
  EXPECT_EQ(input.warnings, Strings{});
}

}  // namespace
}  // namespace lcsdd::test
