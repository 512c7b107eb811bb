#include <lcsdd/problems/repetition_free/variant.hpp>

#include <lcsdd/bounds/letter_counts.hpp>

#include <fmt/format.h>

#include <set>

namespace lcsdd::internal::variants {

void solve_by_dssr(const RepetitionTables& tables, Word& critical, bool gives_up,
                   RunContext& context) {
  while (!context.is_solved()) {
    const RepetitionFreeModel model(tables, critical, context.budget);
    const std::string source = fmt::format("DSSR with {} critical symbols", critical.size());
    // The relaxation's solutions are not the instance's, but its bounds are.
    Incumbent optimum({.value = context.incumbent.value(), .upper_bound = context.upper_bound()});
    run_to_end(*make_exact_search(model, gives_up, Reporter(optimum), context.budget),
               [&](Value bound) { context.incumbent.update_upper_bound(bound, source); });
    Word relaxed = optimum.solution().symbols;

    std::set<Symbol> seen;
    std::set<Symbol> repeated;
    std::erase_if(relaxed, [&](Symbol letter) {
      const bool repeats = !seen.insert(letter).second;
      if (repeats) repeated.insert(letter);
      return repeats;
    });
    critical.insert(critical.end(), repeated.begin(), repeated.end());
    context.offer({relaxed}, source);
  }
}

namespace {

class RepetitionFreeVariant final : public Variant {
 public:
  RepetitionFreeVariant(const Sequences& sequences, Budget& budget)
      : tables_(sequences, budget), model_(tables_, tables_.letters, budget) {}

  [[nodiscard]] const Model& model() const override { return model_; }

  [[nodiscard]] Proof proof() const override { return tables_.chains ? chain_proof : Proof(); }

  [[nodiscard]] std::unique_ptr<ResumableSearch> make_search(const ProofSettings& settings,
                                                             RunContext& context) const override {
    return make_match_search(*tables_.chains, settings.focus, context);
  }

  /// DSSR pays only with few strings, where relaxed states often coincide or dominate.
  bool prove_alone(const ProofSettings& settings, RunContext& context) override {
    if (tables_.chains || !model_.has_few_rests()) return false;
    solve_by_dssr(tables_, critical_, settings.gives_up, context);
    return true;
  }

 private:
  RepetitionTables tables_;
  RepetitionFreeModel model_;
  Word critical_;
};

}  // namespace

const VariantKind repetition_free_kind{.make = [](RunContext& context) -> std::unique_ptr<Variant> {
                                         return std::make_unique<RepetitionFreeVariant>(
                                             context.sequences, context.budget);
                                       },
                                       .first_solution =
                                           [](const RunContext& context) {
                                             const Word run = longest_run(context.sequences);
                                             return run.empty() ? Solution() : Solution{{run[0]}};
                                           }};

}  // namespace lcsdd::internal::variants
