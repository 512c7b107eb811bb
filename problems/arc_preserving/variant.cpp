#include <lcsdd/problems/arc_preserving/variant.hpp>

#include <lcsdd/bounds/letter_counts.hpp>
#include <lcsdd/problems/arc_preserving/model.hpp>

namespace lcsdd::internal::variants {
namespace {

class ArcPreservingVariant final : public Variant {
 public:
  explicit ArcPreservingVariant(const RunContext& context)
      : structures_(context.instance, context.budget),
        chains_(structures_.chains(context.budget)),
        model_(context.sequences, structures_, chains_, context.budget) {}

  [[nodiscard]] const Model& model() const override { return model_; }

  [[nodiscard]] Proof proof() const override { return chains_ ? chain_proof : Proof(); }

  [[nodiscard]] std::unique_ptr<ResumableSearch> make_search(const ProofSettings& settings,
                                                             RunContext& context) const override {
    return make_match_search(*chains_, settings.focus, context);
  }

 private:
  Structures structures_;
  std::optional<ChainProblem> chains_;
  ArcPreservingModel model_;
};

}  // namespace

const VariantKind arc_preserving_kind{
    .make = [](RunContext& context) -> std::unique_ptr<Variant> {
      return std::make_unique<ArcPreservingVariant>(context);
    },
    .first_solution =
        [](const RunContext& context) {
          const Word run = longest_run(context.sequences);
          if (run.empty()) return Solution();
          return Solution{{run[0]}, embed({run[0]}, context.instance)};
        }};

}  // namespace lcsdd::internal::variants
