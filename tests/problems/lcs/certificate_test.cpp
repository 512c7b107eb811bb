// True bounds have certificates that check, and no false bound has one.
#include <lcsdd/problems/bound.hpp>
#include <lcsdd/problems/lcs/certificate.hpp>
#include <lcsdd/problems/lcs/ladder/table_planner.hpp>
#include <lcsdd/problems/lcs/leader/passes.hpp>
#include <lcsdd/problems/solve.hpp>

#include <gmock/gmock.h>
#include <zlib.h>
#include <support/brute_force.hpp>
#include <support/certificates.hpp>
#include <support/random_options.hpp>

#include <iterator>
#include <sstream>

namespace lcsdd::test {
namespace {

using namespace internal;
using namespace internal::lcs;
using Words = std::vector<std::string>;

class Certificate : public testing::Test {
 protected:
  [[nodiscard]] Words words() const {
    gzFile in = gzopen(file.path.c_str(), "rb");
    std::stringstream text;
    for (int byte = 0; (byte = gzgetc(in)) >= 0;) text.put(static_cast<char>(byte));
    gzclose(in);
    return {std::istream_iterator<std::string>(text), {}};
  }

  /// The upper bound that the checker accepts, or else the fault.
  [[nodiscard]] std::string verdict_on(const Words& text) const {
    gzFile out = gzopen(file.path.c_str(), "wb1");
    for (const std::string& word : text) gzputs(out, (word + " ").c_str());
    gzclose(out);
    try {
      return std::to_string(check::check_certificate(file.path).upper_bound);
    } catch (const check::Fault& fault) {
      return fault.what();
    }
  }

  /// A run that finds no solution, and whose bound comes from these leader passes.
  Result run_passes(const Instance& instance, const std::function<void(LeaderPasses&)>& compile) {
    const auto method = [&](RunContext& context) {
      context.bound_at_root(static_cast<Value>(instance.strings[0].size()), "one string", {},
                            proof_by(Proof::LetterCounts()));
      compile(*LeaderPasses::make(context));
    };
    return run_within(instance, with_certificate({.limits = ample_limits()}, instance, file.path),
                      method);
  }

  /// With any of the rules.
  Result bound_at_random(Random& random, const Instance& instance) {
    using enum BoundMethod;
    BoundOptions options{
        .method = random.one_of({automatic, root, projection, projection, leader, leader}),
        .width = draw_width(random),
        .limits = ample_limits(),
        .certificate = file.path};
    if (random.one_in(2)) options.width.reset();
    if (options.method == projection && random.one_in(2))
      options.subset_size = random.between(2, 5);
    return bound(instance, options);
  }

  CertificateFile file;
};

PassPlan pass_of(Direction direction, Value target, std::size_t width) {
  return {.direction = direction, .target = target, .width = [width](const LayerNews&) {
            return width;
          }};
}

TEST_F(Certificate, ProvesTheBoundOfEachMethod) {
  const auto check_case = [&](Random& random) {
    Instance instance = random_instance(random.word(), {.max_length = 22});
    if (random.one_in(3) && !instance.alphabet.empty()) {
      const Word end = random.string(40, instance.alphabet.size());
      for (Word& string : instance.strings) {
        string.insert(string.begin(), end.begin(), end.end());
        string.insert(string.end(), end.begin(), end.end());
      }
    }
    file.expect_to_prove(bound_at_random(random, instance));
    return false;
  };
  run_tester(check_case, 600);
}

/// Their layers are made by several tasks, and some have too many letters for a table of labels.
TEST_F(Certificate, ProvesChainsOfWidePasses) {
  const auto check_case = [&](Random& random) {
    const Instance instance =
        family_instance(random.word(), random.between(3, 12), random.one_of({130, 900}),
                        random.one_of({2, 4, 70}), 12);
    const auto known = static_cast<Value>(
        solve(instance, {.method = SolveMethod::greedy}).solution.value().size());
    file.expect_to_prove(run_passes(instance, [&](LeaderPasses& passes) {
      for (Value pass = 0; pass < 3; ++pass) {
        passes.compile(pass_of(pass == 1 ? Direction::backward : Direction::forward, known + pass,
                               random.one_of({1, 2, 300})));
      }
    }));
    return false;
  };
  run_tester(check_case, 15);
}

TEST_F(Certificate, NamesTheLargerTablesOfARung) {
  const Instance instance = uniform_instance(1, 6, 40, 4);
  const Value optimum = solve(instance, {.limits = ample_limits()}).upper_bound;
  const Result result =
      run_within(instance, with_certificate({}, instance, file.path), [&](RunContext& context) {
        const Subset subset{5, 0, 3, 1, 4, 2};
        RungTables tables(context.sequences, subset, optimum, context.budget);
        tables.cache.add({{0, 1, 2, 5}, {0, 1, 3, 4, 5}}, {.floor = optimum, .max_length = 9});
        const TablePlanner planner(context.sequences, subset, {optimum, optimum, forever},
                                   tables.cache, context.budget);
        context.bound_at_root(optimum, "a rung", {}, proof_by(planner.proof(), subset));
      });
  file.expect_to_prove(result);
  std::string text;
  for (const std::string& word : words()) text += word + " ";
  EXPECT_THAT(text,
              testing::ContainsRegex("strings 4 0 1 2 5 filters 4[ 0-9]* partners 0 layers 9 "));
  EXPECT_THAT(text, testing::HasSubstr("strings 5 0 1 3 4 5 filters 10 "));
}

/// The claim is lowered to just below the optimum, and then some numbers of the proof are changed.
TEST_F(Certificate, OfAFalseBoundIsRejectedWhateverItsProof) {
  const auto check_case = [&](Random& random) {
    const Instance instance =
        random_instance(random.word(), {.min_strings = 2, .max_strings = 5, .max_length = 14});
    const Value optimum = brute_force_lcs(instance.strings);
    if (optimum == 0) return false;
    random.one_in(4) ? solve(instance, {.limits = ample_limits(), .certificate = file.path})
                     : bound_at_random(random, instance);
    Words text = words();
    const auto solution = std::ranges::find(text, "solution");
    const auto claim =
        text.insert(text.erase(solution + 1, std::ranges::find(text, "bound")), "0") + 2;
    *claim = std::to_string(optimum - 1);
    const auto first = static_cast<std::size_t>(claim + 1 - text.begin());
    for (std::size_t at = first; at < text.size(); ++at) {
      if (text[at - 1] == "target" && !random.one_in(3)) text[at] = std::to_string(optimum);
    }
    for (int changes = 0; changes < 6; ++changes) {
      EXPECT_THAT(verdict_on(text), testing::StartsWith("line "));
      std::string& word = text[random.between(first, text.size() - 1)];
      if (word == "forward" || word == "backward")
        word = word == "forward" ? "backward" : "forward";
      if (word.size() < 3) word = std::to_string(random.between(0, 12));
    }
    return false;
  };
  run_tester(check_case, 400);
}

TEST_F(Certificate, IsRejectedForEachBrokenCondition) {
  const auto verdict = [&](const std::string& strings, const std::string& rest) {
    std::istringstream text("lcsdd-certificate 1 strings " + strings + " solution " + rest);
    return verdict_on({std::istream_iterator<std::string>(text), {}});
  };
  // Their LCS is "a b", and that of the last two "c a b".
  const std::string three = "3  3 a b c  3 c a b  4 c a b a";
  const std::string plain = " filters 0 partners 0 layers ";
  const std::string all = " strings 3 0 1 2";
  const std::string pass =
      " pass forward target 2" + all + " filters 1 0 partners 0 layers 2 exact";
  EXPECT_EQ(verdict(three, "2 a b bound 2 pass forward target 3" + all + plain + "3 exact"), "2");
  const std::vector<std::pair<std::string, std::string>> cases{
      {"2 b a bound 3 counts", "not a subsequence"},
      {"2 a b bound 1 counts", "longer than the bound"},
      {"0 bound 2 counts", "counts does not prove"},
      {"0 bound 1 select 2 0 1 pair", "pair does not prove"},
      {"0 bound 1 enumerate 2", "enumerate does not prove"},
      {"0 bound 1 strip 1 counts", "counts does not prove"},
      {"0 bound 1 strip 2 counts", "out of range"},
      {"0 bound 1 pass forward target 3" + all + plain + "3 exact", "out of range"},
      {"0 bound 1 pass forward target 2" + all + plain + "3 exact", "pass does not prove"},
      {"0 bound 1 pass forward target 2" + all + plain + "1 exact", "pass does not prove"},
      {"0 bound 1 table forward target 2" + all + plain + "2 exact" + pass, "the other way"},
      {"0 bound 2 table backward target 3" + all + plain + "2 exact" + pass, "no higher target"},
      {"0 bound 2 table backward target 3" + all + plain +
           "3 exact pass forward target 3 strings 2 1 2 filters 1 0",
       "some of the strings"},
      {"0 bound 3 counts counts", "more follows"},
  };
  for (const auto& [rest, fault] : cases)
    EXPECT_THAT(verdict(three, rest), testing::HasSubstr(fault)) << rest;
}

TEST_F(Certificate, WithADroppedNodeIsRejected) {
  const Instance instance = family_instance(1, 4, 60, 4, 8);
  const Value optimum = solve(instance, {.limits = ample_limits()}).upper_bound;
  run_passes(instance, [&](LeaderPasses& passes) {
    passes.compile(pass_of(Direction::forward, optimum, 1000));
  });
  Words text = words();
  ASSERT_EQ(verdict_on(text), std::to_string(optimum));
  // The marks of the last layer that has a node.
  std::string& marks = text[text.size() - 4];
  marks.assign(marks.size(), '0');
  EXPECT_THAT(verdict_on(text), testing::HasSubstr("neither covered nor hopeless"));
}

/// The wrong rule prunes by an opposite pass whose target is too high.
TEST_F(Certificate, ExposesAPruningRuleThatIsWrong) {
  int false_bounds = 0;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const Instance instance = family_instance(seed, 4, 30, 4, 5);
    const Value optimum = brute_force_lcs(instance.strings);
    const Result result =
        run_within(instance, with_certificate({}, instance, file.path), [&](RunContext& context) {
          LeaderPassesWith<std::uint16_t> passes(context);
          const auto& backward = passes.side(Direction::backward);
          const auto& forward = passes.side(Direction::forward);
          const WidthRule width = pass_of(Direction::forward, 1, 5).width;
          Completions<std::uint16_t> too_high(4, optimum + 2, 1 << 20, context.budget);
          compile_pass<std::uint16_t>(backward.reading, *backward.labels,
                                      {.target = optimum + 2, .width = width, .record = &too_high},
                                      context.budget);
          const auto choices =
              record_for(Direction::forward, optimum, *forward.labels, context.budget);
          const Value bound = compile_pass<std::uint16_t>(forward.reading, *forward.labels,
                                                          {.target = optimum,
                                                           .width = width,
                                                           .opposite = &too_high,
                                                           .choices = choices.get()},
                                                          context.budget)
                                  .bound;
          context.bound_at_root(bound, "a wrong rule", {},
                                proof_by(Proof::Leader{choices, choices->layers.size()}));
        });
    if (result.upper_bound >= optimum) continue;
    ++false_bounds;
    EXPECT_THAT(verdict_on(words()), testing::HasSubstr("neither covered nor hopeless"));
  }
  EXPECT_GT(false_bounds, 0);
}

TEST_F(Certificate, HasOnlyTheRootBoundOfOtherRelaxedDiagrams) {
  const Result result = bound(uniform_instance(1, 4, 30, 4),
                              {.method = BoundMethod::top_down, .certificate = file.path});
  file.expect_to_prove(result, false);
  EXPECT_EQ(result.certified_bound, result.root_bound);
  EXPECT_LT(result.upper_bound, result.root_bound);
}

TEST_F(Certificate, IsLeftOpenAtTheCheckersLimits) {
  bound(uniform_instance(1, 4, 60, 4),
        {.method = BoundMethod::projection, .certificate = file.path});
  for (const check::Limits limits : {check::Limits{.memory_bytes = 20000}, {.nodes = 10}}) {
    EXPECT_THAT([&] { check::check_certificate(file.path, limits); },
                testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr("than the limit")));
  }
}

}  // namespace
}  // namespace lcsdd::test
