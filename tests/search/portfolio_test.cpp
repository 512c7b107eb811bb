// How a plan shares out the time, on a clock that only the phases advance.
#include <lcsdd/search/portfolio.hpp>

#include <gmock/gmock.h>
#include <support/budgets.hpp>

#include <vector>

namespace lcsdd::test {
namespace {

using namespace internal;
using testing::ElementsAre;

struct FakeStrategy {
  [[nodiscard]] bool is_done() const { return now >= done_at; }
  [[nodiscard]] std::optional<StopReason> limit() const { return met; }

  void use_all(double seconds) { now += given.emplace_back(seconds); }
  void use_none(double seconds) { given.push_back(seconds); }
  void overrun(double seconds) { now += 10 * given.emplace_back(seconds); }

  std::optional<StopReason> run(Plan<FakeStrategy> plan, std::optional<double> seconds,
                                Focus focus = Focus::balanced) {
    const Budget budget({.seconds = seconds}, 0, [this] { return now; });
    return run_portfolio(plan, *this, focus, budget);
  }

  double now = 0;
  double done_at = forever;
  StopReason met = StopReason::time;
  std::vector<double> given{};
};

using F = FakeStrategy;

TEST(Portfolio, GivesEachPhaseItsShareOfWhatIsLeft) {
  constexpr Phase<F> plan[] = {{&F::use_all, all(0.25)},
                               {&F::use_none, all(0.5)},
                               {&F::use_all, all(0.5), 2},
                               {.step = &F::use_all, .share = all(0.1), .min_seconds = 2},
                               {&F::use_all, all(1)}};
  FakeStrategy strategy;
  EXPECT_EQ(strategy.run(plan, 16), StopReason::time);
  EXPECT_THAT(strategy.given, ElementsAre(4, 6, 2, 10));
}

TEST(Portfolio, TakesTheSharesOfItsFocus) {
  constexpr Phase<F> plan[] = {{&F::use_none, {.balanced = 0.5, .proof = 0.75}}};
  FakeStrategy strategy;
  for (const Focus focus : {Focus::solution, Focus::balanced, Focus::proof}) {
    strategy.run(plan, 8, focus);
  }
  EXPECT_THAT(strategy.given, ElementsAre(4, 6));
}

TEST(Portfolio, EndsWithAProofOrAtTheLimit) {
  constexpr Phase<F> plan[] = {{&F::overrun, all(0.5)}, {&F::use_all, all(1)}};
  FakeStrategy proved{.done_at = 1};
  EXPECT_EQ(proved.run(plan, 8), std::nullopt);
  FakeStrategy late;
  EXPECT_EQ(stop_of([&] { late.run(plan, 8); }), StopReason::time);
  EXPECT_THAT(proved.given, ElementsAre(4));
  EXPECT_THAT(late.given, ElementsAre(4));
}

TEST(Portfolio, RunsGrowingRoundsWithNoLimitWhileTimeIsWhatItLacks) {
  constexpr Phase<F> plan[] = {{&F::overrun, all(0.25)}, {&F::use_all, all(1)}};
  FakeStrategy strategy{.done_at = 100};
  EXPECT_EQ(strategy.run(plan, std::nullopt), std::nullopt);
  EXPECT_THAT(strategy.given, ElementsAre(1, 3, 4, 12, 16));
  FakeStrategy cramped{.met = StopReason::memory};
  EXPECT_EQ(cramped.run(plan, std::nullopt), StopReason::memory);
  EXPECT_THAT(cramped.given, ElementsAre(1, 3));
}

}  // namespace
}  // namespace lcsdd::test
