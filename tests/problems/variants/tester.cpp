// Draws variants, methods, settings and stops at random, and holds each result to brute force.
#include <lcsdd/problems/common/run.hpp>
#include <lcsdd/problems/conflict_graph/clique_method.hpp>
#include <lcsdd/problems/repetition_free/dssr.hpp>
#include <lcsdd/problems/square/cut_boxes.hpp>
#include <lcsdd/problems/variants/exact_search.hpp>
#include <lcsdd/problems/variants/proofs.hpp>
#include <lcsdd/problems/variants/variant.hpp>
#include <lcsdd/search/depth_first.hpp>

#include <gtest/gtest.h>
#include <support/random_options.hpp>
#include <support/random_variants.hpp>
#include <support/valid_variant.hpp>

namespace lcsdd::test {
namespace {

using namespace internal;

bool has_graph(const Instance& instance) {
  std::size_t tuples = 1;
  for (const auto& string : instance.strings) tuples *= 1 + string.size() / 2;
  return instance.problem != Problem::constrained && instance.problem != Problem::square &&
         tuples < (instance.problem == Problem::palindromic ? 100 : 1000);
}

void prove_somehow(Random& random, const SolveOptions& options, variants::Context& context) {
  const Problem problem = context.instance.problem;
  const auto variant = variants::make_variant(context);
  const variants::Model& model = variant->model();
  if (has_graph(context.instance) && random.one_in(6)) {
    std::vector<std::string> warnings;
    search_conflict_graph(context, warnings);
  } else if (problem == Problem::square && model.strings() < 5 && random.one_in(4)) {
    variants::search_cut_boxes(context);
  } else if (problem == Problem::repetition_free && random.one_in(4)) {
    Word critical;
    variants::solve_by_dssr(context, {context.sequences, context.budget}, critical);
  } else if (random.one_in(4)) {
    variant->tactics(context, options.focus).prove();
  } else if (random.one_in(4)) {
    context.search("a proof", model, [&](Incumbent& incumbent) {
      if (model.axes() < 2 || random.one_in(2)) {
        return DepthFirst(model, incumbent, context.budget).search();
      }
      variants::search_layers(model, incumbent, context.budget);
    });
  } else {
    variants::search_exactly(context, model, options);
  }
}

/// With no heuristic, so that a rule that loses the optimum cannot hide behind one.
Result prove_bare(Random& random, const Instance& instance, const SolveOptions& options) {
  const auto method = [&](const Sequences& sequences, Budget& budget, Ledger& ledger) {
    variants::Context context(instance, options.seed, budget, ledger);
    context.prove_at_root(static_cast<Value>(sequences[0].size()), "one string");
    ledger.seek_solutions();
    context.submit({instance.pattern}, "the pattern");
    prove_somehow(random, options, context);
  };
  return run_within(instance, options.limits, options.on_progress, method);
}

void draw_whole_method(Random& random, const Instance& instance, SolveOptions& options) {
  using enum SolveMethod;
  if (random.one_in(3)) return;
  options.method = random.one_of({automatic, automatic, beam, greedy});
  options.guide = random.one_of({BeamGuide::automatic, BeamGuide::ex, BeamGuide::h, BeamGuide::pow,
                                 BeamGuide::ub, BeamGuide::rank});
  if (instance.problem == Problem::constrained && random.one_in(4))
    options.guide = BeamGuide::ratio;
  if (has_graph(instance) && random.one_in(4)) options.method = clique;
  if (instance.problem == Problem::square && random.one_in(20)) {
    options.method = random.one_of({local_search, neighbourhood_search});
  }
}

Result bound_somehow(Random& random, const Instance& instance, const SolveOptions& options) {
  using enum BoundMethod;
  const BranchingOptions& branching = options.branching;
  const BoundOptions bounding{
      .method = random.one_of({automatic, root, top_down, top_down, astar, astar, projection}),
      .width = random.one_in(5) ? std::nullopt : options.width,
      .open_limit = random.one_in(5) ? std::nullopt : branching.open_limit,
      .labeling = branching.labeling,
      .patience = branching.patience,
      .complete = random.one_in(2),
      .limits = options.limits,
      .on_progress = options.on_progress};
  Result result = bound(instance, bounding);
  const bool is_exact = bounding.method == automatic ||
                        (bounding.method == top_down && !bounding.width) ||
                        (bounding.method == astar && !bounding.open_limit);
  EXPECT_TRUE(result.tight || result.stopped_by || !is_exact);
  return result;
}

TEST(VariantTester, AgreesWithBruteForce) {
  run_tester([](Random& random) {
    const Instance instance =
        random_variant(random, random.one_in(20) ? Problem::lcs : random.one_of(all_variants));
    SolveOptions options = draw_options(random);
    draw_stop(random, options);
    Result result;
    bool is_proof = true;
    if (random.one_in(2)) {
      result = prove_bare(random, instance, options);
    } else if (random.one_in(3)) {
      result = bound_somehow(random, instance, options);
      is_proof = false;
    } else {
      using enum SolveMethod;
      draw_whole_method(random, instance, options);
      result = solve(instance, options);
      is_proof = std::ranges::count(std::array{beam, greedy, local_search, neighbourhood_search},
                                    options.method) == 0;
    }
    check_variant(result, instance, is_proof);
    EXPECT_TRUE(!result.stopped_by || options.limits.seconds || options.on_progress ||
                options.limits.memory_bytes < ample_bytes);
    return result.stopped_by.has_value();
  });
}

}  // namespace
}  // namespace lcsdd::test
