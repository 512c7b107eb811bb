#include <lcsdd/lcsdd.hpp>

#include <gmock/gmock.h>

namespace lcsdd {
namespace {

using testing::ElementsAre;

TEST(OwnStrings, HaveUnicodeCharactersAsSymbols) {
  // As bytes, é and è would share their first.
  const Instance instance = instance_of({"aéb", "aèb"});
  const Result result = solve(instance, {.limits = {.seconds = std::nullopt}});
  EXPECT_THAT(instance.names, ElementsAre("1", "2"));
  EXPECT_EQ(text_of(instance, *result.solution), "ab");
  EXPECT_THAT(positions_of(instance, result), ElementsAre(ElementsAre(0, 2), ElementsAre(0, 2)));
  EXPECT_THAT(positions_of(instance, bound(instance)), ElementsAre());
}

TEST(OwnStrings, TakeTokensAndAPattern) {
  const Instance instance = instance_of_tokens(
      {{"to", "be", "or", "not"}, {"not", "to", "be", "or"}}, Problem::constrained, {"not"});
  EXPECT_EQ(text_of(instance, *solve(instance).solution), "not");
  EXPECT_THROW(instance_of_tokens({{"a", ""}}), std::invalid_argument);
}

TEST(OwnStrings, TakeStructures) {
  Instance instance = instance_of({"GAC", "GAC"}, Problem::arc_preserving);
  instance.arcs[0] = arcs_of("(.)");
  EXPECT_EQ(solve(instance).upper_bound, 2);
  EXPECT_THROW(arcs_of("(."), std::invalid_argument);
}

TEST(OwnStrings, AreNotReadAfterAStop) {
  std::stop_source stop;
  stop.request_stop();
  EXPECT_THROW(parse_instance({{"long", std::string(3 << 20, 'A')}},
                              {.limits = {.seconds = std::nullopt, .stop = stop.get_token()}}),
               InputError);
}

}  // namespace
}  // namespace lcsdd
