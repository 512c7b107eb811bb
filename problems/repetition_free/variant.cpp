#include <lcsdd/problems/repetition_free/variant.hpp>

#include <lcsdd/bounds/letter_counts.hpp>
#include <lcsdd/problems/repetition_free/dssr.hpp>

namespace lcsdd::internal::variants {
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

  /// Few critical letters pay only where states then meet and cover each other.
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
