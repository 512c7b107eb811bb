#include <lcsdd/problems/repetition_free/variant.hpp>

#include <lcsdd/problems/repetition_free/dssr.hpp>
#include <lcsdd/problems/variants/proofs.hpp>

namespace lcsdd::internal::variants {
namespace {

class RepetitionFreeVariant final : public Variant {
 public:
  RepetitionFreeVariant(const Sequences& sequences, Budget& budget)
      : tables_(sequences, budget), model_(tables_, tables_.letters, budget) {}

  [[nodiscard]] const Model& model() const override { return model_; }

  /// Watching few letters pays only where states then meet and cover each other.
  [[nodiscard]] Tactics tactics(Context& context, Focus focus) const override {
    if (tables_.chains) return chain_tactics(context, model_, *tables_.chains, focus);
    Tactics tactics = plain_tactics(context, model_);
    if (suits_layers(RepetitionFreeModel(tables_, {}, context.budget))) {
      tactics.prove = [this, &context, critical = Word()]() mutable {
        solve_by_dssr(context, tables_, critical);
      };
      tactics.division.prove_whole = tactics.prove;
    }
    return tactics;
  }

 private:
  RepetitionTables tables_;
  RepetitionFreeModel model_;
};

}  // namespace

std::unique_ptr<Variant> make_repetition_free(Context& context) {
  return std::make_unique<RepetitionFreeVariant>(context.sequences, context.budget);
}

}  // namespace lcsdd::internal::variants
