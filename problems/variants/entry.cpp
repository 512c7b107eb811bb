#include <lcsdd/problems/variants/entry.hpp>

#include <lcsdd/problems/common/diagram_methods.hpp>
#include <lcsdd/problems/conflict_graph/clique_method.hpp>
#include <lcsdd/problems/lcs/root.hpp>
#include <lcsdd/problems/square/cut_search.hpp>
#include <lcsdd/problems/team/team.hpp>
#include <lcsdd/problems/variants/beams.hpp>
#include <lcsdd/problems/variants/compilers.hpp>
#include <lcsdd/problems/variants/exact_search.hpp>
#include <lcsdd/problems/variants/guides.hpp>
#include <lcsdd/problems/variants/variant.hpp>

namespace lcsdd::internal::variants {
namespace {

/// The width of the trial runs that choose a guide.
constexpr std::size_t width_of_trials = 32;

class VariantRun {
 public:
  VariantRun(const Instance& instance, std::uint64_t seed, Budget& budget, Ledger& ledger)
      : context(instance, seed, budget, ledger), plain(context) {}

  void measure_pairs() {
    Budget& budget = context.budget;
    budget.within(0.3 * budget.remaining_seconds(),
                  [&] { plain.measure_pairs(lcs::seconds_for_pairs(context.budget)); });
  }

  /// Builds the tables, and enters their bound.
  const Model& build() {
    variant = make_variant(context);
    const Model& model = variant->model();
    context.prove_at_root(model.upper_bound(model.root_state()), "the problem's tables");
    return model;
  }

  /// Enters all that comes before a search.
  /// @returns whether there is more to do.
  bool start() {
    context.submit(first_solution(context), "letter counts");
    measure_pairs();
    if (!context.is_solved()) build();
    return !context.is_solved();
  }

  /// The same with a greedy solution, if that takes at most half of the time.
  bool start_greedily() {
    if (!start()) return false;
    context.budget.within(context.budget.remaining_seconds() / 2,
                          [&] { run_greedy(context, variant->beam_model()); });
    return !context.is_solved();
  }

  std::optional<StopReason> search(Focus focus) {
    if (context.team() && context.team()->has(ClaimKind::variant_branching)) {
      search_exactly(context, variant->model(), {.method = SolveMethod::branch_and_bound});
    }
    return search_automatically(context, variant->tactics(context, focus), plain, focus);
  }

  void search_beam(const SolveOptions& options) {
    const Model& model = variant->beam_model();
    BeamGuide guide = options.guide;
    if (guide == BeamGuide::automatic) {
      const double seconds = context.budget.remaining_seconds() / (options.width ? 1 : 8);
      const std::size_t width = std::min(width_of_trials, options.width.value_or(no_node));
      guide = choose_guide(context, model, width, seconds);
    }
    if (context.is_solved()) return;
    run_beam(context, model, guide,
             {options.width, context.budget.remaining_seconds(), options.filter});
  }

  Context context;
  PlainBounds plain;
  std::unique_ptr<Variant> variant;
};

}  // namespace

void bound(const Instance& instance, const BoundOptions& options, Budget& budget, Ledger& ledger) {
  VariantRun run(instance, options.seed, budget, ledger);
  if (options.method == BoundMethod::automatic && !options.subset_size) {
    // Solutions let the exact searches prune, and show when a bound is tight.
    if (run.start_greedily()) ledger.result.stopped_by = run.search(Focus::proof);
    if (ledger.is_tight()) ledger.result.stopped_by.reset();
    return;
  }
  run.measure_pairs();
  const Model& model = run.build();
  if (options.method == BoundMethod::top_down || options.method == BoundMethod::astar) {
    bound_by_relaxed_diagram(model, options, budget, ledger);
  } else if (options.method != BoundMethod::root) {
    ledger.result.stopped_by = run.plain.climb(budget.remaining_seconds(), options.subset_size);
    ledger.result.diagram_bound = run.plain.rung_bound();
  }
}

void solve(const Instance& instance, const SolveOptions& options, Budget& budget, Ledger& ledger) {
  constexpr std::size_t width_for_cuts = 100;
  VariantRun run(instance, options.seed, budget, ledger);
  if (!(options.method == SolveMethod::greedy ? run.start() : run.start_greedily())) return;
  switch (options.method) {
    case SolveMethod::automatic:
      ledger.result.stopped_by = run.search(options.focus);
      break;
    case SolveMethod::greedy:
      run_greedy(run.context, run.variant->beam_model());
      break;
    case SolveMethod::beam:
      run.search_beam(options);
      break;
    case SolveMethod::local_search:
      search_cuts_at_random(run.context);
      break;
    case SolveMethod::neighbourhood_search:
      search_cuts_by_neighbourhoods(run.context, options.width.value_or(width_for_cuts));
      break;
    case SolveMethod::clique:
      choose_guide(run.context, run.variant->beam_model(), width_of_trials,
                   budget.remaining_seconds() / 4);
      run.variant.reset();
      search_conflict_graph(run.context, ledger.result.warnings);
      break;
    default:
      search_exactly(run.context, run.variant->model(), options);
  }
}

Settle settler_for(const Claim& claim, const Instance& instance, const SolveOptions& options,
                   Budget& budget, Ledger& ledger) {
  const auto run = std::make_shared<VariantRun>(instance, options.seed, budget, ledger);
  const Model& model = run->build();
  const Division division = run->variant->tactics(run->context, options.focus).division;
  const bool branches = claim.branches();
  // With less memory than rank 0 has, the variant may lack the tables of its search.
  if (!branches && division.kind != claim.kind) throw Stopped{StopReason::memory};
  struct Held {
    std::shared_ptr<VariantRun> run;
    Settle settle;
  };
  const Held held{
      run, branches ? branching_settler(run->context, model, options) : division.make_settler()};
  return [held](const Claim& open, Pieces pieces, double seconds) {
    return held.settle(open, std::move(pieces), seconds);
  };
}

CompiledDiagram compile_diagram(const Instance& instance, const DiagramOptions& options,
                                Budget& budget, Ledger& ledger) {
  VariantRun run(instance, options.seed, budget, ledger);
  const Model& model = run.build();
  const DiagramMethods<Model> methods{model,
                                      [&] { return make_guide(BeamGuide::ub, model, run.context); },
                                      run.context.sequences, budget, ledger};
  if (options.method != DiagramMethod::automatic) return methods.compile(options);
  std::optional<CompiledDiagram> diagram = methods.try_small_ones(options);
  return diagram ? std::move(*diagram) : methods.compile_narrow(options);
}

}  // namespace lcsdd::internal::variants
