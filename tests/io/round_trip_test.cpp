#include "reading.hpp"

#include <lcsdd/io/read/unicode.hpp>
#include <lcsdd/io/write.hpp>

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>

namespace lcsdd::test {
namespace {

/// Some strings of at least `shortest` symbols, which are code points from `first` to `last`.
Instance draw_instance(Symbol first, Symbol last, std::size_t shortest) {
  const auto code_point = rc::gen::resize(rc::kNominalSize, rc::gen::inRange(first, last + 1));
  Instance instance;
  for (const Symbol symbol : *rc::gen::nonEmpty(rc::gen::unique<std::vector<Symbol>>(code_point))) {
    internal::append_utf8(symbol, instance.alphabet.emplace_back());
  }
  const auto symbol = rc::gen::inRange<Symbol>(0, static_cast<Symbol>(instance.alphabet.size()));
  instance.strings.resize(*rc::gen::inRange(1, 6));
  for (auto& string : instance.strings) {
    const auto length = *rc::gen::inRange<std::size_t>(shortest, 160);
    string = *rc::gen::container<std::vector<Symbol>>(length, symbol);
    instance.names.push_back("name " + std::to_string(instance.names.size()));
  }
  return instance;
}

RC_GTEST_PROP(RoundTrip, FastaKeepsStringsAndNames, ()) {
  const Instance written = draw_instance('A', 'Z', 0);
  const Instance read = parse(to_text(written, Format::fasta)).instance;
  RC_ASSERT(spelled(read) == spelled(written));
  RC_ASSERT(read.names == written.names);
}

RC_GTEST_PROP(RoundTrip, BenchmarkKeepsAnyBytes, ()) {
  const Instance written = draw_instance('!', 0xFF, 0);
  RC_ASSERT(spelled(parse(to_text(written, Format::benchmark)).instance) == spelled(written));
}

RC_GTEST_PROP(RoundTrip, LinesKeepAnyCharacters, ()) {
  const Instance written = *rc::gen::arbitrary<bool>() ? draw_instance('!', 0x900, 1)
                                                       : draw_instance(0x1F000, 0x1FFFF, 1);
  const Instance read = parse(to_text(written, Format::lines), Format::lines).instance;
  RC_ASSERT(spelled(read) == spelled(written));
}

RC_GTEST_PROP(Read, RefusesABenchmarkFileThatIsCutOffAnywhere, ()) {
  const std::string text = to_text(draw_instance('0', 'z', 1), Format::benchmark);
  const auto kept =
      *rc::gen::resize(rc::kNominalSize, rc::gen::inRange<std::size_t>(0, text.size() - 1));
  RC_ASSERT_THROWS_AS(parse(text.substr(0, kept), Format::benchmark), InputError);
}

RC_GTEST_PROP(Read, GivesASoundInstanceOrAnInputError, ()) {
  const auto byte = rc::gen::elementOf(std::string("\n\n\r \t>>@+#-012aC\xC3\xA9"));
  const auto bytes = *rc::gen::scale(0.2, rc::gen::container<std::string>(byte));
  try {
    const Instance instance = parse(bytes).instance;
    RC_ASSERT(!instance.strings.empty());
    RC_ASSERT(instance.names.size() == instance.strings.size());
    RC_ASSERT(std::ranges::all_of(instance.names, internal::is_utf8));
    RC_ASSERT(std::ranges::all_of(spelled(instance), internal::is_utf8));
  } catch (const InputError& error) {
    RC_ASSERT(std::string(error.what()).starts_with("in:"));
  }
}

TEST(Write, RefusesWhatWouldReadBackChanged) {
  const auto one_symbol = [](const char* text) { return Instance{{{0}}, {"a"}, {text}}; };
  EXPECT_THROW(to_text(one_symbol("a"), Format::fasta), std::invalid_argument);
  EXPECT_THROW(to_text(one_symbol("λ"), Format::benchmark), std::invalid_argument);
  EXPECT_THROW(to_text(one_symbol(" "), Format::lines), std::invalid_argument);
  EXPECT_THROW(to_text(one_symbol("word")), std::invalid_argument);
}

}  // namespace
}  // namespace lcsdd::test
