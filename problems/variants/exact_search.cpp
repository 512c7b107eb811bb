#include <lcsdd/problems/variants/exact_search.hpp>

#include <lcsdd/mdd/support/scope_exit.hpp>
#include <lcsdd/problems/branching_settler.hpp>
#include <lcsdd/problems/common/names.hpp>
#include <lcsdd/problems/variants/compilers.hpp>
#include <lcsdd/problems/variants/estimates.hpp>
#include <lcsdd/problems/variants/guides.hpp>

namespace lcsdd::internal::variants {
namespace {

void search_best_first(const Context& context, const Model& model, const SolveOptions& options,
                       Incumbent& incumbent) {
  const Buffer<float> powers =
      norm_terms(context.sequences.longest(), options.norm, context.budget);
  const bool expects = options.method != SolveMethod::astar &&
                       (options.guide == BeamGuide::ex ||
                        (options.guide != BeamGuide::ub && ExpectedRest::is_affordable(context)));
  std::optional<ExpectedRest> expected;
  if (expects) expected.emplace(model, context);
  // States that come one after the other are alike, so each length is the next one's guess.
  const auto rest = [&, last = 0.0F](Row state) mutable {
    if (!expected) return model.fine_bound(state);
    return (last = expected->length(state, last)) * expected->value_per_symbol();
  };
  StateEstimates<Model> estimates{
      .tie_break = [&](Row state) { return model.score(state, powers); }, .rest = rest};
  BestFirst(model, std::move(estimates), best_first_options(options), incumbent, context.budget)
      .search();
}

}  // namespace

Settle branching_settler(Context& context, const Model& model, const SolveOptions& options) {
  const std::shared_ptr<Guide<Model>> guide = make_guide(BeamGuide::ub, model, context);
  const auto on_solution = [&context, &model](Word path, Value value) {
    context.submit(model.solution_of(std::move(path), value), value, "bnb");
  };
  const auto settler = std::make_shared<BranchingSettler<Model>>(model, *guide, options,
                                                                 on_solution, context.budget);
  return [guide, settler, &context](const Claim& /*claim*/, const Pieces& pieces, double seconds) {
    const ScopeExit count_nodes([&] { context.nodes += settler->take_nodes(); });
    return settler->settle(pieces, context.lower_bound(), seconds);
  };
}

void search_exactly(Context& context, const Model& model, const SolveOptions& options) {
  if (context.team() && options.method == SolveMethod::branch_and_bound) {
    return context.pursue({ClaimKind::variant_branching},
                          branching_settler(context, model, options));
  }
  context.search(std::string(name_of(options.method)), model, [&](Incumbent& incumbent) {
    if (options.method != SolveMethod::branch_and_bound) {
      return search_best_first(context, model, options, incumbent);
    }
    const auto guide = make_guide(BeamGuide::ub, model, context);
    BranchAndBound(model, *guide, branch_and_bound_options(options), incumbent, context.budget)
        .search();
  });
}

}  // namespace lcsdd::internal::variants
